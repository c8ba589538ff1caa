import { shape, starting, type Family } from '../family.ts';

const MONTH = String.raw`\p{L}{3,10}\.?`;
const DATE = [
  String.raw`#{1,4} ?[./-] ?#{1,2} ?[./-] ?#{1,4}`,
  String.raw`\d{1,2}(?:st|nd|rd|th|er|\.)?[ -]?(?:de )?${MONTH},?[ -]?(?:de )?\d{4}`,
  String.raw`${MONTH} ?\d{1,2}(?:st|nd|rd|th)?,? ?\d{4}`,
].join('|');

/** A number that names a person has at least this many digits. */
const FEWEST_DIGITS = 5;

export const IDENTITY: Family = {
  fields: [
    {
      kind: 'id',
      labels: `SSN, social security, social security number, national ID, national insurance, national insurance number, NI number,
        NINO, SIN, ID number, ID card, tax ID, tax number, taxpayer ID, TIN, EIN, ITIN, UTR, VAT ID, VAT number, passport,
        passport number, passport no, driver’s license, driving licence, license number, licence number, patient ID, patient number,
        patient no, MRN, medical record number, NHS number, member ID, policy number, insurance number, Aadhaar, PAN,
        Steuer-ID, Steuernummer, Identifikationsnummer, Ausweisnummer, Personalausweis, Reisepass, Passnummer, Versichertennummer,
        Versicherungsnummer, Patientennummer, numéro de sécurité sociale, sécurité sociale, numéro fiscal, passeport, NIR,
        DNI, NIE, NIF, CURP, RFC, pasaporte, seguridad social, número de paciente, CPF, CNPJ, RG, passaporte, número de utente,
        codice fiscale, partita IVA, passaporto, carta d’identità, tessera sanitaria, BSN, burgerservicenummer, paspoort,
        paspoortnummer, patiëntnummer, personnummer`,
      valueIn: starting(
        String.raw`(?:[A-Z]{1,6}[ -]?)?\d[\dA-Zol]{0,20}(?:[ ./-]{1,2}[\dA-Z][\dA-Zol]{0,12}(?![a-z])){0,6}`,
        (value) =>
          value.replace(/\D/g, '').length >= FEWEST_DIGITS &&
          !/^\d{4}-\d\d-\d\d$|^\d\d?[./]\d\d?[./]\d{4}$/.test(value),
      ),
    },
    {
      kind: 'birth',
      labels: `date of birth, birth date, birthday, DOB, born, born on, Geburtsdatum, Geburtstag, geboren, geboren am, date de naissance,
        né le, née le, fecha de nacimiento, nacimiento, data de nascimento, nascimento, data di nascita, nato il, nata il, geboortedatum`,
      valueIn: starting(DATE, (value) => /\d/.test(value), 'u'),
    },
  ],
  shapes: [
    {
      kind: 'id',
      reason: 'has the form of a national number',
      // The United States, Brazil, the United Kingdom and Italy.
      pattern: shape(
        String.raw`(?<![\w.-])(?:\d{3}-\d\d-\d{4}|\d{3}\.\d{3}\.\d{3}-\d\d|[A-Z]{2} \d\d \d\d \d\d [A-D]|[A-Z]{6}\d\d[A-Z]\d\d[A-Z]\d{3}[A-Z])(?![\w-])`,
      ),
    },
  ],
  examples: [
    'on file: «912-34-5678»',
    'Passport no.: «X1234567»\nSteuer-ID  «12 345 678 901»',
    'Patient ID  DOB\n«MR-004217»   «4 March 1984»',
    'Fecha de nacimiento: «04/11/1984»',
  ],
  counterExamples: ['Changed  04/11/2024', 'See RFC 9110', 'Passport  Valid'],
};
