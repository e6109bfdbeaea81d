import type { BanData, Holiday } from './ban-data.ts';

function days(list: string): Holiday[] {
  return list.split(' ').map((day) => ({ day }));
}

function germanStates(list: string): string[] {
  return list.split(' ').map((state) => `DE-${state}`);
}

const VALID = { validFrom: '2018-01-01', validUntil: '2027-12-31' };
const SWISS_DAYS = '01-01 easter-2 easter+1 easter+39 easter+50 08-01 12-25';
const LUXEMBOURG_DAYS = '01-01 easter+1 05-01 easter+39 easter+50 08-15 11-01 12-25';
const LUXEMBOURG = {
  overTonnes: 7.5,
  transitOnly: true,
  source: 'Grand-ducal regulation of 19 July 1997, as told by police.public.lu',
};
const ITALY = { overTonnes: 7.5, exceptRoadClasses: ['residential', 'living_street'] };

/** The general truck bans of seven countries. Cargo exemptions and regional bans are left out. It is not legal advice. */
export const NATIONAL_BANS: BanData = {
  format: 'horae-bans/1',
  asOf: '2026-12-18',
  countries: {
    AT: {
      ...VALID,
      holidays: days('01-01 01-06 easter+1 05-01 easter+39 easter+50 easter+60 08-15 10-26 11-01 12-08 12-25 12-26'),
      bans: [
        {
          id: 'AT-weekend',
          name: 'Austrian weekend and holiday ban',
          times: 'Sa 15:00-24:00, Su,PH 00:00-22:00',
          overTonnes: 7.5,
          withTrailerOverTonnes: 3.5,
          source: 'StVO § 42, as told by usp.gv.at',
        },
        {
          id: 'AT-night',
          name: 'Austrian night ban',
          times: '22:00-05:00',
          overTonnes: 7.5,
          exemptLowNoise: true,
          source: 'StVO § 42, as told by usp.gv.at',
        },
      ],
    },
    CH: {
      ...VALID,
      holidays: [...days(SWISS_DAYS), { day: '12-26', exceptOn: ['Tu', 'Sa'] }],
      bans: [
        { id: 'CH-night', name: 'Swiss night ban', times: '22:00-05:00', overTonnes: 3.5, source: 'law.ch' },
        {
          id: 'CH-sunday',
          name: 'Swiss Sunday and holiday ban',
          times: 'Su,PH',
          overTonnes: 3.5,
          source: 'law.ch; fahrer-app.de',
        },
      ],
    },
    DE: {
      ...VALID,
      holidays: [
        ...days('01-01 easter-2 easter+1 05-01 easter+39 easter+50 10-03 12-25 12-26'),
        { day: 'easter+60', regions: germanStates('BW BY HE NW RP SL') },
        { day: '10-31', regions: germanStates('BB HB HH MV NI SN ST SH TH') },
        { day: '11-01', regions: germanStates('BW BY NW RP SL') },
      ],
      bans: [
        {
          id: 'DE-sunday',
          name: 'German Sunday and holiday ban',
          times: 'Su,PH 00:00-22:00',
          overTonnes: 7.5,
          withTrailerOverTonnes: 0,
          source: 'StVO § 30 (3) and (4), as told by duisburg.de and imkerschule-sh.de',
        },
        {
          id: 'DE-summer',
          name: 'German summer Saturday ban',
          times: 'Jul-Aug Sa 07:00-20:00',
          overTonnes: 7.5,
          withTrailerOverTonnes: 0,
          onlyRoads: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 45, 61, 67, 81, 92, 93, 99].map((number) => `A ${number}`),
          source: 'Ferienreiseverordnung § 1, as told by gesetze.legal and nakordoni.eu',
        },
      ],
      uncertain: [
        {
          times: 'Jul-Aug Sa 07:00-20:00',
          note: 'the summer Saturday ban holds on listed sections only; it was applied to the whole of the main motorways that have one, and to no other road',
        },
      ],
    },
    FR: {
      ...VALID,
      holidays: days('01-01 easter+1 05-01 05-08 easter+39 easter+50 07-14 08-15 11-01 11-11 12-25'),
      bans: [
        {
          id: 'FR-weekend',
          name: 'French weekend and holiday ban',
          times: 'Sa,PH -1 day 22:00-24:00, Su,PH 00:00-22:00',
          overTonnes: 7.5,
          source: 'Order of 16 April 2021, as told by actu-transport-logistique.fr',
        },
        {
          id: 'FR-summer',
          name: 'French summer Saturday ban',
          times: 'Jul 05-Aug 31 Sa 07:00-19:00; 2024 Jul 13,2024 Aug 31,2025 Aug 09,2025 Aug 30 off',
          overTonnes: 7.5,
          source:
            'The orders for 2024 and 2025, as told by juriblio.fr and actu-transport-logistique.fr; our estimate for other years',
        },
      ],
      uncertain: [
        {
          times: 'Jul-Aug Sa; 2024-2025 off',
          note: "summer Saturdays are set by a yearly order; this year's are our estimate",
        },
        { times: 'Feb 01-Mar 15 Sa', note: 'the winter Saturday bans of Auvergne-Rhône-Alpes are not in the data' },
      ],
    },
    IT: {
      ...VALID,
      validUntil: '2026-12-31',
      holidays: days('01-01 01-06 easter+1 04-25 05-01 06-02 08-15 11-01 12-08 12-25 12-26'),
      bans: [
        {
          id: 'IT-sunday',
          name: 'Italian Sunday and holiday ban',
          times: 'Su,PH 09:00-22:00, Jun-Sep Su,PH 07:00-22:00; 2018 Jun 02,2018 Aug 15 07:00-08:00 off',
          ...ITALY,
          source: 'The decrees for 2018 and 2024, as told by uominietrasporti.it and assotrasporti.org',
        },
        {
          id: 'IT-easter',
          name: 'Italian Easter ban',
          times: 'PH -2 days 14:00-22:00, PH -1 day 09:00-16:00, PH +2 days 09:00-14:00',
          holidays: days('easter'),
          ...ITALY,
          source: 'The same in the decrees for 2018, 2020 and 2024',
        },
        {
          id: 'IT-decree',
          name: 'Italian ban days by yearly decree',
          times: [
            '2018 Jun 30-Aug 25 Sa 08:00-16:00',
            '2018 Jul 28-Aug 11 Sa 08:00-22:00',
            '2018 Jul 27 16:00-22:00',
            '2018 Aug 03 14:00-22:00',
            '2018 Dec 22 09:00-14:00',
            '2024 Jul 06-Aug 31 Sa 08:00-16:00',
            '2024 Aug 03-Aug 10 Sa 08:00-22:00',
            '2024 Jul 26-Aug 09 Fr 16:00-22:00',
            '2026 Jan 05 16:00-22:00',
          ].join(', '),
          ...ITALY,
          source: 'The decrees for 2018 and 2024, and for 2026 up to March as told by trasporti-italia.com',
        },
        {
          id: 'IT-summer',
          name: 'Italian summer ban (estimated dates)',
          times: 'Jul-Aug Sa 08:00-16:00, Aug 01-Aug 14 Sa 08:00-22:00, Jul 23-Aug 14 Fr 16:00-22:00; 2018,2024 off',
          ...ITALY,
          source: 'Our estimate from the decrees for 2020 to 2024',
        },
      ],
      uncertain: [
        {
          times: 'PH -3 days,PH -2 days,PH -1 day; May 25-Sep 15 Fr,Sa; 2018,2024,2026 Jan-Mar off',
          note: "a yearly decree adds ban days in summer and before holidays, and this year's is not in the data",
        },
      ],
    },
    LI: {
      ...VALID,
      holidays: days(`${SWISS_DAYS} 12-26 01-06 05-01 easter+60 08-15 09-08 11-01 12-08`),
      bans: [
        { id: 'LI-night', name: 'Liechtenstein night ban', times: '22:00-05:00', overTonnes: 3.5, source: 'llv.li' },
        {
          id: 'LI-sunday',
          name: 'Liechtenstein Sunday and holiday ban',
          times: 'Su,PH',
          overTonnes: 3.5,
          source: 'llv.li',
        },
      ],
      uncertain: [
        {
          times: 'PH',
          note: 'sources differ on whether the Swiss or the national holidays count, so both were applied',
        },
      ],
    },
    LU: {
      ...VALID,
      holidays: days(`${LUXEMBOURG_DAYS} 05-09 06-23 12-26`),
      bans: [
        {
          id: 'LU-towards-FR',
          name: 'Luxembourg transit ban towards France',
          times: 'Sa,PH -1 day 21:30-24:00, Su,PH 00:00-21:45',
          holidays: days(`${LUXEMBOURG_DAYS} 05-08 07-14 11-11`),
          exceptTowards: ['BE', 'NL', 'DE', 'AT', 'CZ', 'DK', 'PL'],
          ...LUXEMBOURG,
        },
        {
          id: 'LU-towards-DE',
          name: 'Luxembourg transit ban towards Germany',
          times: 'Sa,PH -1 day 23:30-24:00, Su,PH 00:00-21:45',
          holidays: days(`${LUXEMBOURG_DAYS} easter-2 easter+60 10-03 12-26`),
          exceptTowards: ['BE', 'NL', 'FR', 'AD', 'ES', 'MC', 'PT'],
          ...LUXEMBOURG,
        },
      ],
    },
  },
};
