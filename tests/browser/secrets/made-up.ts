// Seeded secrets that belong to nobody, and harmless text to put around them.

export class Dice {
  constructor(private state: number) {
    for (let turn = 0; turn < 5; turn++) this.next();
  }

  next() {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return ((this.state ^ (this.state >>> 15)) >>> 0) / 2 ** 32;
  }

  between(least: number, most: number) {
    return least + Math.floor(this.next() * (most - least + 1));
  }

  pick<T>(items: ArrayLike<T>): T {
    return items[this.between(0, items.length - 1)]!;
  }

  text(alphabet: string, length: number) {
    return Array.from({ length }, () => this.pick(alphabet)).join('');
  }

  shuffled<T>(items: T[]) {
    return items
      .map((item) => ({ item, key: this.next() }))
      .sort((a, b) => a.key - b.key)
      .map(({ item }) => item);
  }
}

const DIGITS = '0123456789';
const LOWER = 'abcdefghijklmnopqrstuvwxyz';
const UPPER = LOWER.toUpperCase();
const MIXED = LOWER + UPPER + DIGITS;
const WORDS =
  `account archive billing branch build cache check client deploy draft export invoice meeting notes order
  queue release report request review schedule server session status summary team ticket update weekly worker`.split(
    /\s+/,
  );

function card(dice: Dice) {
  const digits = [...`${dice.pick(['4', '51', '55'])}${dice.text(DIGITS, 15)}`.slice(0, 15)].map(Number);
  const sum = digits.reduce(
    (sum, digit, at) => sum + (at % 2 ? digit : ((digit * 2) % 10) + Number(digit > 4)),
    0,
  );
  return `${digits.join('')}${(10 - (sum % 10)) % 10}`.match(/.{4}/g)!.join(dice.pick([' ', ' ', '-', '']));
}

function iban(dice: Dice) {
  const [country, account] = dice.pick([
    ['DE', dice.text(DIGITS, 18)],
    ['GB', dice.text(UPPER, 4) + dice.text(DIGITS, 14)],
    ['NL', dice.text(UPPER, 4) + dice.text(DIGITS, 10)],
  ]);
  const number = BigInt([...`${account}${country}00`].map((each) => parseInt(each, 36)).join(''));
  const check = String(98n - (number % 97n)).padStart(2, '0');
  return `${country}${check}${account}`.match(/.{1,4}/g)!.join(dice.pick([' ', ' ', '']));
}

/** For each kind: what stands before the secret, the secret, and what stands after it. */
export const SECRETS = {
  email: (dice) => [
    '',
    `${dice.text(LOWER, dice.between(3, 7))}${dice.pick(['.', '_', ''])}${dice.text(LOWER, dice.between(4, 8))}` +
      `@${dice.pick(['example.com', 'mail.example.org', 'example.net', 'corp.example'])}`,
    '',
  ],
  'prefixed key': (dice) => [
    '',
    dice.pick([
      `AKIA${dice.text(`${UPPER}234567`, 16)}`,
      `ghp_${dice.text(MIXED, 36)}`,
      `sk_test_${dice.text(MIXED, 24)}`,
      `xoxb-${dice.text(DIGITS, 11)}-${dice.text(MIXED, 24)}`,
      `AIza${dice.text(`${MIXED}-_`, 35)}`,
    ]),
    '',
  ],
  JWT: (dice) => [
    '',
    `eyJhbGciOiJIUzI1NiJ9.eyJ${dice.text(MIXED, dice.between(50, 110))}.${dice.text(MIXED, 43)}`,
    '',
  ],
  'random string': (dice) => {
    const alphabet = dice.pick([MIXED, `${DIGITS}abcdef`]);
    // With no name, hex is a hash.
    return [alphabet === MIXED ? '' : 'token=', dice.text(alphabet, dice.between(32, 44)), ''];
  },
  password: (dice) => [
    dice.pick(['password=', 'DB_PASSWORD=', 'secret: ']),
    `${dice.pick(WORDS)}${dice.text(DIGITS, 2)}${dice.pick('!#%')}${dice.text(LOWER, 3)}`,
    '',
  ],
  bearer: (dice) => ['Authorization: Bearer ', dice.text(MIXED, dice.between(14, 30)), ''],
  'URL password': (dice) => ['postgres://admin:', dice.text(MIXED, dice.between(8, 14)), '@localhost/app'],
  card: (dice) => ['', card(dice), ''],
  IBAN: (dice) => ['', iban(dice), ''],
  IP: (dice) => ['', `${dice.pick(['203.0.113', '198.51.100', '192.0.2'])}.${dice.between(2, 254)}`, ''],
  phone: (dice) => [
    '',
    dice.pick([
      `+1 ${dice.between(201, 989)} 555 01${dice.text(DIGITS, 2)}`,
      `(${dice.between(201, 989)}) 555-01${dice.text(DIGITS, 2)}`,
      `+44 20 7946 0${dice.text(DIGITS, 3)}`,
    ]),
    '',
  ],
} satisfies Record<string, (dice: Dice) => [string, string, string]>;

export type Kind = keyof typeof SECRETS;

export function words(dice: Dice, least: number, most = least) {
  return Array.from({ length: dice.between(least, most) }, () => dice.pick(WORDS)).join(' ');
}

export function identifier(dice: Dice, least: number, most: number) {
  return words(dice, least, most).replace(/ (.)/g, (_, letter) => letter.toUpperCase());
}

/** Looks a little like a secret, and is none. */
export function decoy(dice: Dice) {
  const two = (most: number) => String(dice.between(1, most)).padStart(2, '0');
  return dice.pick([
    `2025-${two(12)}-${two(28)} ${two(23)}:${two(59)}:${two(59)}`,
    `v${dice.between(1, 20)}.${dice.between(0, 30)}.${dice.between(0, 9)}`,
    `/usr/local/lib/${words(dice, 2).replace(' ', '/')}.js`,
    `https://example.com/docs/${words(dice, 3).replaceAll(' ', '-')}`,
    `${dice.between(1, 999)},${dice.text(DIGITS, 3)}.${dice.text(DIGITS, 2)} EUR`,
    `#${dice.between(10000, 99999)}`,
    dice.text(`${DIGITS}abcdef`, 7),
    identifier(dice, 4, 5),
    words(dice, 3, 4).replaceAll(' ', '_').toUpperCase(),
    `@scope/${dice.pick(WORDS)}@${dice.between(1, 9)}.${dice.between(0, 9)}.0`,
  ]);
}
