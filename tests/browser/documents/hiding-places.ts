// A PDF with a page for each place in which an address can sit.
import { degrees, PDFDocument, PDFName, PDFString, rgb, StandardFonts, type PDFPage } from '@cantoo/pdf-lib';
import { pdfOf, pngOf, tool } from '../../support/documents.ts';

export const KEPT = 'The quarterly figures are ready for review';

type Hide = (page: PDFPage, address: string) => unknown;

const sentence = (address: string) => `Please write to ${address} today`;
const shown = (text: string, y = 660) => `BT /Plain 12 Tf 72 ${y} Td (${text}) Tj ET`;

function draw(page: PDFPage, steps: string) {
  const { context } = page.doc;
  page.node.addContentStream(context.register(context.flateStream(`q ${steps} Q`)));
}

function annotate(page: PDFPage, fields: object) {
  const { context } = page.doc;
  page.node.addAnnot(context.register(context.obj({ Type: 'Annot', Rect: [72, 600, 400, 630], ...fields })));
}

function setResource(page: PDFPage, kind: string, name: string, fields: object) {
  const { context } = page.doc;
  const ref = context.register(context.obj({ ...fields }));
  page.node.Resources()!.set(PDFName.of(kind), context.obj({ [name]: ref }));
  return ref;
}

async function drawPicture(page: PDFPage, address: string) {
  page.drawImage(await page.doc.embedPng(await pngOf(['Minutes of the meeting', sentence(address)])), {
    x: 50,
    y: 400,
    width: 500,
    height: 100,
  });
}

export const PLACES: Record<string, Hide> = {
  text: (page, address) => draw(page, shown(sentence(address))),
  kerned: (page, address) =>
    draw(
      page,
      `BT /Plain 12 Tf 72 660 Td [${[...address].map((letter) => `(${letter}) 5`).join(' ')}] TJ ET`,
    ),
  upward: (page, address) =>
    page.drawText(sentence(address), { x: 300, y: 200, size: 12, rotate: degrees(90) }),
  turnedAndCropped(page, address) {
    page.setRotation(degrees(270));
    page.setCropBox(50, 400, 500, 350);
    draw(page, shown(sentence(address)));
  },
  form: async (page, address) =>
    page.drawPage((await page.doc.embedPdf(await pdfOf([['', sentence(address)]])))[0]!),
  white: (page, address) => draw(page, `1 g ${shown(address)}`),
  invisible: (page, address) => draw(page, `3 Tr ${shown(address)}`),
  outside: (page, address) => draw(page, shown(address, -50)),
  underRectangle: (page, address) => draw(page, `${shown(address)} 70 655 300 18 re f`),
  picture: drawPicture,
  async coveredPicture(page, address) {
    await drawPicture(page, address);
    page.drawRectangle({ x: 150, y: 432, width: 220, height: 22, color: rgb(0, 0, 0) });
  },
  async outlines(page, address) {
    const outlines = tool(
      'gs',
      ['-q', '-o', '-', '-sDEVICE=pdfwrite', '-dNoOutputFonts', '-'],
      await pdfOf([['', sentence(address)]]),
    );
    page.drawPage((await page.doc.embedPdf(outlines))[0]!);
  },
  brokenFontMap(page, address) {
    const { context } = page.doc;
    const map =
      '1 begincodespacerange <00> <ff> endcodespacerange 1 beginbfrange <21> <7e> <0124> endbfrange';
    const ToUnicode = context.register(
      context.flateStream(
        `/CIDInit /ProcSet findresource begin 12 dict begin begincmap ${map} endcmap end end`,
      ),
    );
    const font = context.obj({ Type: 'Font', Subtype: 'Type1', BaseFont: 'Times-Roman', ToUnicode });
    page.node.setFontDictionary(PDFName.of('Broken'), context.register(font));
    draw(page, shown(sentence(address)).replace('Plain', 'Broken'));
  },
  hiddenLayer(page, address) {
    const layer = setResource(page, 'Properties', 'Draft', { Type: 'OCG', Name: PDFString.of('Draft') });
    page.doc.catalog.set(
      PDFName.of('OCProperties'),
      page.doc.context.obj({ OCGs: [layer], D: { OFF: [layer] } }),
    );
    draw(page, `/OC /Draft BDC ${shown(address)} EMC`);
  },
  actualText: (page, address) =>
    draw(page, `% ${address}\n/Figure << /Alt (${address}) >> BDC 72 600 20 20 re f EMC`),
  field(page, address) {
    const field = page.doc.getForm().createTextField('contact');
    field.setText(sentence(address));
    field.addToPage(page, { x: 72, y: 600, width: 400, height: 20 });
    field.setFontSize(12);
  },
  link: (page, address) =>
    annotate(page, {
      Subtype: 'Link',
      Border: [0, 0, 0],
      A: { S: 'URI', URI: PDFString.of(`https://example.com/?to=${address.replace('@', '%40')}`) },
    }),
  comment: (page, address) => annotate(page, { Subtype: 'Text', Contents: PDFString.of(sentence(address)) }),
  bookmark({ doc, ref }, address) {
    const Parent = doc.context.nextRef();
    const item = doc.context.register(
      doc.context.obj({ Title: PDFString.of(`Notes from ${address}`), Parent, Dest: [ref, 'Fit'] }),
    );
    doc.context.assign(Parent, doc.context.obj({ Type: 'Outlines', First: item, Last: item, Count: 1 }));
    doc.catalog.set(PDFName.of('Outlines'), Parent);
  },
  alternativeText: ({ doc }, address) =>
    doc.catalog.set(
      PDFName.of('StructTreeRoot'),
      doc.context.obj({ K: { S: 'Figure', Alt: PDFString.of(address) } }),
    ),
  attachment: ({ doc }, address) => doc.attach(Buffer.from(address), 'note.txt'),
  script: ({ doc }, address) => doc.addJavaScript('greet', `app.alert("${address}")`),
  author: ({ doc }, address) => doc.setAuthor(address),
  xmp: ({ doc, node }, address) =>
    node.set(PDFName.of('Metadata'), doc.context.register(doc.context.stream(`<x>${address}</x>`))),
  unreferenced: ({ doc }, address) => doc.context.register(PDFString.of(address)),
};

/** Each is unlike the others, so that none is found only because another was. */
export const userOf = (index: number) =>
  `${'bcdfghjkmnprstvwz'[index % 17]}${'aeu'[index % 3]}${'rnmdk'[index % 5]}desk${index + 23}`;

export async function hidingPlaces() {
  const document = await PDFDocument.create();
  const font = await document.embedFont(StandardFonts.Helvetica);
  for (const [index, hide] of Object.values(PLACES).entries()) {
    const page = document.addPage([612, 792]);
    page.node.setFontDictionary(PDFName.of('Plain'), font.ref);
    draw(page, shown(KEPT, 700));
    await hide(page, `${userOf(index)}@example.com`);
  }
  return Buffer.from(await document.save());
}
