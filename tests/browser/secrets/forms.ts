// Pages of everyday tools with private values in them, each marked with its kind.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Dice } from './made-up.ts';

/** The authors of the installed packages: names of many cultures, from no list that the finders have. */
function authors(): string[] {
  const names = readdirSync('node_modules').flatMap((folder) => {
    try {
      const { author } = JSON.parse(readFileSync(join('node_modules', folder, 'package.json'), 'utf8'));
      return /^\p{Lu}\p{Ll}+ \p{Lu}\p{Ll}+(?= [<(]|$)/u.exec(author?.name ?? author) ?? [];
    } catch {
      return [];
    }
  });
  return [...new Set(names)]
    .filter((name) => !/Inc|Corp|Team|Foundation|Contributors|Authors|Labs/.test(name))
    .sort();
}
const AUTHORS = authors();

const LETTERS = 'abcdefghijkmnpqrstuvwxyzABCDEFGHJKLMNPQRSTUVWXYZ23456789';
const STREETS = [
  'Alderbrook Lane',
  'Quarry Hill Road',
  'West Juniper Avenue',
  'Kestrel Close',
  'Foundry Street',
];

function valuesOf(dice: Dice) {
  const fill = (pattern: string) =>
    pattern.replace(/[#?]/g, (sign) => dice.pick([...(sign === '#' ? '123456789' : LETTERS)]));
  const marked = (kind: string, ...patterns: string[]) =>
    `<span data-kind="${kind}">${fill(dice.pick(patterns))}</span>`;
  return {
    marked,
    name: () => marked('name', ...AUTHORS),
    email: () =>
      marked('email', ...AUTHORS.map((name) => `${name.toLowerCase().replace(/[^a-z]+/g, '.')}@example.org`)),
    phone: () =>
      marked(
        'phone',
        '+31 6 #### ####',
        '(41#) 555-01##',
        '07### ######',
        '+55 11 9####-####',
        '06 ## ## ## ##',
      ),
    birth: () => marked('birth', '1#/0#/19##', '19##-0#-1#', '1# March 19##', 'Oct 1#, 19##'),
    street: () => marked('address', ...STREETS.map((street) => `### ${street}`)),
    password: () => marked('password', 'Lantern##!?', '????-????-????', 'tr0ub4dor&##', 'Orbit_##_Fig'),
  };
}

const beside = (rows: string[][]) =>
  `<table style="border-spacing:28px 10px">${rows.map((row) => `<tr>${row.map((cell) => `<td>${cell}`).join('')}`).join('')}</table>`;
const above = (fields: string[][]) =>
  `<div style="display:grid;grid-template-columns:340px 340px;gap:16px 40px">${fields
    .map(
      ([label, value]) =>
        `<div><small>${label}</small><div style="border:1px solid #889;border-radius:5px;padding:7px 10px">${value}</div></div>`,
    )
    .join('')}</div>`;
const terminal = (...lines: string[]) =>
  `<pre style="font-family:'DejaVu Sans Mono';line-height:1.5">${lines.join('\n')}</pre>`;
const times = <T>(count: number, make: () => T) => Array.from({ length: count }, make);

export function formsOf(dice: Dice): string[] {
  const { marked, name, email, phone, birth, street, password } = valuesOf(dice);
  return [
    `<h2>Checkout</h2>${above([
      ['Name as it appears on card', name()],
      ['Card no.', marked('card', '4### #### #### ####')],
      ['Valid thru', marked('card', '0#/2#')],
      ['Security code (CVV)', marked('card', '###')],
      ['Delivery address', street()],
      ['ZIP / Postal code', marked('address', '#####')],
      ['Daytime phone', phone()],
      ['Voucher', 'SPRING SALE'],
    ])}`,
    `<h2>Payroll</h2>${beside([
      ['Employee', name()],
      ['Line manager', name()],
      ['Born', birth()],
      ['Social Security No.', marked('id', '4##-##-####')],
      ['Sort code', marked('account', '##-##-##')],
      ['Bank account no.', marked('account', '########')],
      ['Home address', street()],
      ['Department', 'Customer Success'],
    ])}`,
    `<h2>Bookings</h2>${beside([
      ['<b>Traveller</b>', '<b>Date of birth</b>', '<b>Passport no.</b>', '<b>Mobile</b>', '<b>Cabin</b>'],
      ...times(5, () => [
        name(),
        birth(),
        marked('id', 'X########'),
        phone(),
        dice.pick(['Economy', 'Premium Plus']),
      ]),
    ])}`,
    `<h2>Dossier patient</h2>${above([
      ['Nom du patient', name()],
      ['Date de naissance', birth()],
      ['N° de sécurité sociale', marked('id', '1 ## 0# ## ### ### ##')],
      ['Téléphone portable', phone()],
      ['Adresse', marked('address', '## rue des Tanneurs')],
      ['Courriel', email()],
    ])}`,
    `<h2>Router</h2>${beside([
      ['Network', 'Office Guest'],
      ['Wi-Fi password', password()],
      ['WPS PIN', marked('code', '########')],
      ['WAN address', marked('ip', '203.0.113.1#')],
      ['Wachtwoord beheerder', password()],
      ['Firmware', '7.57.2'],
    ])}<p>Your verification code is ${marked('code', '######', '### ###')}. It expires in 10 minutes.</p>`,
    terminal(
      `$ export SMTP_PASS=${password()}`,
      `$ psql postgresql://deploy:${marked('password', '??????????')}@db.internal/shop`,
      `$ curl -H "X-Api-Key: ${marked('key', '?'.repeat(24))}" localhost:8080/v2/orders`,
      `$ docker login --username ci --password ${password()}`,
      `  client_secret: ${marked('key', '?'.repeat(32))}`,
      `  webhookSigningSecret = "${marked('key', '?'.repeat(20))}"`,
      `Author: ${name()} &lt;${email()}&gt;`,
    ),
    `<h2>Ticket 4821</h2><p>${name()} changed the status to Waiting.</p><p>I spoke with ${name()} this morning, and the parcel should go to ${street()} instead.</p>
     <p>Please loop in ${name()} (${email()}) or ring ${phone()} after lunch.</p><p>Watchers</p>${times(4, () => `<div style="margin:8px 16px">${name()}</div>`).join('')}`,
  ];
}
