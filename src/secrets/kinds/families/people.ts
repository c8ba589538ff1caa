import type { Range } from '../../../geometry/ranges.ts';
import type { Family, Field } from '../family.ts';
import type { Match } from '../kind.ts';
import type { Lexicon } from '../lexicon.ts';

/** A word with a capital, which the reader can take for an l, or an initial. */
const WORD =
  /(?:O['’]|Ma?c(?=\p{Lu}))?(?:\p{Lu}|(?<!\p{L})l(?=[bdfgkmnrsvz]))\p{Ll}{1,24}(?:-\p{L}\p{Ll}{1,24})?|(?<!\p{L})\p{Lu}\.(?!\p{Ll})/gu;
export const PARTICLES = 'de del della der den di da dos du la le van von ten ter bin ibn al el'.split(' ');
const JOINT = new RegExp(`^ (?:(?:${PARTICLES.join('|')})[ -]){0,2}$`);
const MOST_WORDS = 4;
const CUED = 'stands where a name does';

/** After these, even one word is a name. */
const ADDRESSED =
  /(?:^|\P{L})(?:Hi|Hello|Hey|Dear|Thanks|Thank you|Welcome(?: back)?|Good (?:morning|afternoon|evening)|Hallo|Liebe[r]?|Bonjour|Salut|Ch[eè]re?|Hola|Estimad[oa]|Ol[aá]|Prezad[oa]|Ciao|Gentile|Beste|Hoi),? $/u;
const TITLED = /(?:^|\P{L})(?:Mr|Mrs|Ms|Mx|Dr|Prof|Herr|Frau|Mme|Mlle|Sr|Sra|Sig|Dott|Dhr|Mevr)\.? $/u;
/** What people do and have, as chats, mail and reviews say it. */
const BEFORE =
  /(?:^|\P{L})(?:(?:created|posted|written|edited|updated|modified|reviewed|approved|signed|reported|opened|owned|shared|sent) by|(?:assigned|sent|shared|reply|belongs) (?:to|with)|(?:signed|logged) in as|profile of|From:|To:|Cc:|cc|(?:erstellt|gesendet) von|(?:créé|envoyé) par|(?:creado|criado|enviado) por|gemaakt door) $/iu;
const AFTER =
  /^ ?(?:<[\w.]+@|\(?[\w.]+@|\(you\)|[·•-]? ?\d{1,2}:\d\d|[·•-]? ?\d+ ?\w+ ago|(?:wrote|said|says|commented|replied|opened|approved|requested|joined|left|mentioned|assigned|changed|added|closed|merged|invited|is typing)\b)/;
/** With one of these, the words name a place, a firm or a product. */
const NOT_BEFORE =
  /^(?:San|Santa|Santo|Sao|São|Los|Las|New|Saint|St|Fort|Port|Lake|Mount|North|South|East|West|The)$/;
const NOT_AFTER =
  /^,? (?:Inc|Ltd|LLC|GmbH|Corp|Company|Foundation|University|College|School|Hospital|Street|Avenue|Road|Licen[cs]e|Software|Systems|Labs|Group|Bank|Mono|Sans|Serif)\b/;

interface Word extends Range {
  text: string;
  given: boolean;
  family: boolean;
  /** Whether it is an English word, and an everyday one. */
  word: boolean;
  common: boolean;
  /** A firm, a place, a month or a day. */
  other: boolean;
}

function wordsIn(text: string, lexicon: Lexicon): Word[] {
  return [...text.matchAll(WORD)].map(({ index, 0: word }) => {
    const parts = word.replace(/^O['’]/, '').split('-');
    const has = (list: Parameters<Lexicon['has']>[0]): boolean =>
      parts.some((part) => lexicon.has(list, part));
    return {
      ...{ text: word, start: index, end: index + word.length },
      ...{ given: has('given'), family: has('family'), other: has('notPeople') },
      word: parts.every((part) => lexicon.has('words', part)),
      common: parts.every((part) => lexicon.has('common', part)),
    };
  });
}

const isInitial = ({ text }: Word): boolean => text.endsWith('.');
const isListed = ({ given, family }: Word): boolean => given || family;
/** In no list at all, as the names of many cultures are. */
const isStrange = (word: Word): boolean =>
  !isListed(word) && !word.word && !word.other && word.text.length > 2;
const canBeName = (word: Word): boolean => isListed(word) || isStrange(word) || isInitial(word);
const isSurelyGiven = ({ given, word }: Word): boolean => given && !word;

/** `cued` is whether the text around them speaks of a person. */
function isFullName(first: Word, last: Word, cued: boolean): boolean {
  if (!canBeName(first) || !canBeName(last)) return false;
  if (isInitial(first) || isInitial(last)) return isSurelyGiven(first) || (last.family && !last.word && cued);
  if (cued) return isListed(first) || isListed(last) || !(first.word || last.word);
  if (isSurelyGiven(first)) return first.other ? last.family && !last.common : !last.common || last.family;
  if (first.given)
    return last.family ? !last.common : (isStrange(last) || isSurelyGiven(last)) && !first.common;
  return isStrange(first) && last.family && !last.word && !last.other;
}

/** Runs of words that can be one name. The reader can drop the space between two. */
function runsIn(text: string, lexicon: Lexicon): Word[][] {
  const runs: Word[][] = [];
  for (const word of wordsIn(text, lexicon).filter(canBeName)) {
    const last = runs.at(-1)?.at(-1);
    const between = last ? text.slice(last.end, word.start) : '';
    const isGlued = last && between === '' && isSurelyGiven(last) && !word.word;
    if (last && (JOINT.test(between) || isGlued)) runs.at(-1)?.push(word);
    else if (!/[\p{L}_/.]/u.test(text[word.start - 1] ?? '')) runs.push([word]);
  }
  return runs;
}

function nameIn(text: string, run: Word[], labelled: boolean): Match | undefined {
  for (const [index, first] of run.entries()) {
    const words = run.slice(index, index + MOST_WORDS);
    while (words.length > 2 && words.at(-1)?.common && !words.at(-1)?.family) words.pop();
    const [second, last = first] = [
      words.slice(1).find((word) => !isInitial(word)) ?? words[1],
      words.at(-1),
    ];
    const [before, after] = [text.slice(Math.max(0, first.start - 24), first.start), text.slice(last.end)];
    if (NOT_BEFORE.test(first.text) || NOT_AFTER.test(after) || /^[\p{Ll}_(]|^\.\p{Ll}/u.test(after))
      return undefined;
    if (TITLED.test(`${first.text} `) || ADDRESSED.test(`${first.text} `)) continue;
    const [titled, addressed] = [TITLED.test(before), ADDRESSED.test(before)];
    const cued = labelled || titled || addressed || BEFORE.test(before) || AFTER.test(after);
    const isAlone = titled || ((addressed || labelled) && first.given && !(labelled && first.word));
    // German writes its nouns with capitals, and joins them with the same small words.
    if (second && !cued && !first.given && /^ \p{Ll}/u.test(text.slice(first.end, second.start))) continue;
    if (second ? isFullName(first, second, cued) : isAlone && !isInitial(first))
      return {
        kind: 'name',
        reason: cued ? CUED : 'a known given or family name',
        start: first.start,
        end: last.end,
      };
  }
  return undefined;
}

/** Two words that make a name where the text around them speaks of a person, though one is an ordinary word too. */
function isPair([first, last]: (Word | undefined)[], text: string): boolean {
  if (!first || !last || text.slice(first.end, last.start) !== ' ' || NOT_BEFORE.test(first.text))
    return false;
  return (
    (first.given && (!first.common || last.family)) ||
    (last.family && !last.word) ||
    (isStrange(first) && isStrange(last))
  );
}

/** Whether a whole cell can be a name, as among others that are. */
export function canBeFullName(text: string, lexicon: Lexicon): boolean {
  const words = wordsIn(text, lexicon);
  return words.length === 2 && words[0]?.start === 0 && words[1]?.end === text.length && isPair(words, text);
}

function cuedPairsIn(text: string, lexicon: Lexicon): Match[] {
  const words = wordsIn(text, lexicon);
  return words.flatMap((first, index): Match[] => {
    const last = words[index + 1];
    if (!last || !isPair([first, last], text) || /\p{L}/u.test(text[first.start - 1] ?? '')) return [];
    const after = text.slice(last.end);
    const isCued = BEFORE.test(text.slice(Math.max(0, first.start - 24), first.start)) || AFTER.test(after);
    return isCued && !NOT_AFTER.test(after)
      ? [{ kind: 'name', reason: CUED, start: first.start, end: last.end }]
      : [];
  });
}

const titleCased = (text: string): string =>
  text.replace(/(?<=\p{Lu})\p{Lu}/gu, (letter) => letter.toLowerCase()[0] ?? letter);

/** `sure` is for a label that only a person has, so that any word but an everyday one is a name. */
function labelledName(sure: boolean): Field['valueIn'] {
  return (text, relation, lexicon) => {
    if (relation === 'stated' && !sure) return undefined;
    const start = /^["']?/.exec(text)?.[0].length ?? 0;
    const cased = titleCased(text);
    if (relation !== 'next' && canBeFullName(cased, lexicon)) return { start, end: text.length };
    const [run] = runsIn(cased, lexicon);
    const [first, last] = [run?.[0], run?.at(-1)];
    if (!run || !first || !last || first.start !== start) return undefined;
    const isAll = /^["',;]{0,2}$/.test(text.slice(last.end));
    if (sure && isAll && relation !== 'next' && (!first.common || isListed(first)))
      return { start, end: last.end };
    // “Family, Given”.
    const [, given = ''] = /^, (\p{L}+)$/u.exec(cased.slice(last.end)) ?? [];
    if (lexicon.has('given', given) && !first.common) return { start, end: text.length };
    return (sure || run.some(isListed)) && (isAll || run.length > 1) ? nameIn(cased, run, true) : undefined;
  };
}

export const PEOPLE: Family = {
  find: (text, lexicon) => [
    ...runsIn(text, lexicon).flatMap((run) => nameIn(text, run, false) ?? []),
    ...cuedPairsIn(text, lexicon),
  ],
  fields: [
    {
      kind: 'name',
      labels: `first name, last name, full name, given name, family name, surname, middle name, maiden name, my name, cardholder,
        name on card, account holder, patient name, customer name, contact name, Vorname, Nachname, Familienname, Kontoinhaber,
        prénom, nom de famille, nom complet, apellido, apellidos, nombre completo, sobrenome, apelido, nome completo, cognome,
        voornaam, achternaam`,
      valueIn: labelledName(true),
    },
    {
      kind: 'name',
      labels: `name, customer, client, patient, owner, author, assignee, reporter, reviewer, reviewers, member, members, contact,
        employee, manager, recipient, sender, guest, student, user,
        passenger, traveller, traveler, applicant, candidate, tenant, beneficiary, payee, watchers, organizer, organiser,
        attendees, participants, ship to, bill to, regards, sincerely,
        Kunde, Kundin, Mitarbeiter, Empfänger, Ansprechpartner, nom, destinataire, auteur, nombre, cliente, paciente, titular,
        nome, paziente, utente, naam, klant, patiënt`,
      valueIn: labelledName(false),
    },
  ],
  examples: [
    'Assigned to «Yuki Okafor» on Tuesday',
    '«Priya Haddad» 10:22 AM\nask «Ingrid van der Berg» or «Mark Whitfield-Novak»',
    'Hi «Declan», see Dr. «Okafor»',
    'Employee  «Rich Harris»\nwritten by «Evan Court»',
    '«Priya Haddad»\n«Jesse Beach»\nAccount Settings',
    'Nachname  «Wojciechowicz»',
    'Customer        Plan\n«OLUMIDE ADEYEMI»  Basic\n«Moreau, Chloe»    Basic',
    'Owner: «Tomasz Brennan»\nthanks, «Tomasz» will know',
    '«Ingrid von der Berg»\nwartet auf der Seite von gestern',
    '«sven.toth@example.com»\nsigned «Toth»',
  ],
  counterExamples: [
    'Name                Kind\nVisual Studio Code  Application\nQuarterly Report    Document\nGoogle Drive        Folder',
    'Mark Complete · Bill Monthly · Grant Access · Pull Requests',
    'Account Settings\nSan Francisco, New York\nPowered by Amazon Web Services',
    'Hello World\nWelcome Back\nMax Width  Ruby Version',
    'ein Teilintervall der Länge 2',
    'Neue Nachricht  Gesendete Elemente',
  ],
};
