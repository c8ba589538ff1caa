import { ADDRESSES } from './families/addresses.ts';
import { CODES } from './families/codes.ts';
import { CONTACT } from './families/contact.ts';
import { IDENTITY } from './families/identity.ts';
import { KEYS } from './families/keys.ts';
import { MONEY } from './families/money.ts';
import { PASSWORDS } from './families/passwords.ts';
import { PEOPLE } from './families/people.ts';
import type { Family } from './family.ts';

export const FAMILIES: Family[] = [PASSWORDS, KEYS, CODES, MONEY, IDENTITY, CONTACT, ADDRESSES, PEOPLE];
