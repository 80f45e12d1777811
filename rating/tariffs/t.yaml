tariff: t
name: T
kind: postpaid
from: 2023-05-15
layers:
  - price_list: t-offer
  # We have no base list for T and T-Data. GO! stands in, in the version of the day.
  - {price_list: go, stand_in: true}
---
# The offer of roaming outside the EU for T and T-Data.
price_list: t-offer
title: {en: T offer, pl: Oferta T}
versions:
  - {from: 2024-06-14, until: 2024-06-30}
  - {from: 2024-07-01, until: 2024-12-31}

# Section 1.1: at first the offer holds in these two only where it lowers a price.
only_if_lower_in:
  2024-06-14: [GB, UA]
  2024-07-01: []

# Section 5, in the printed order. Use in a place that is not listed is left to the list beneath.
zones:
  1A: [eu-roaming-area]
  1B: [AL, BA, ME, XK, MK, MD, SM, RS, CH, UA, GB, GG, JE, IM, FO]
  # The Netherlands Antilles are BQ and SX beside Curaçao, and the misprint "Czapad" is Chad. Of the
  # French West Indies only BL is outside 1A. Northern Cyprus has no code, and CY stays in 1A.
  2: [AF, DZ, AD, AI, AQ, AG, BQ, SX, SA, AR, AM, AU, AZ, BH, BB, BJ, BM, BY, BO, BR, BN, IO, VG,
      BF, CL, CN, CW, TD, DM, DO, DJ, EG, EC, ER, SZ, FK, FJ, PH, BL, GA, GM, GH, GD, GL, GE, GU,
      GY, GT, GN, GW, HN, HK, IN, ID, IL, JM, JP, YE, JO, KY, KH, CM, CA, QA, KZ, KE, KG, CO, KM,
      CG, KR, KP, CR, KW, LR, LY, MG, MO, MW, MY, ML, MP, MA, MU, MX, MM, MC, MN, MS, NR, NE, NG,
      NI, NU, NC, NZ, SAT, PK, PS, PA, PG, PY, PE, PR, CF, ZA, RU, RW, KN, LC, VC, PM, SV, WS, SC,
      SL, SG, SO, LK, US, SD, SS, SR, TH, TW, TZ, TG, TK, TO, TT, TN, TR, TM, TC, TV, UG, UY, UZ,
      VU, WF, VN, CI, NF, SH, AC, CK, VI, MH, CV, ZM]
  3: [AO, AW, BS, BD, BZ, BT, BW, BI, CD, ET, GQ, HT, IQ, IR, KI, CU, LA, LS, LB, MV, MR, FM, MZ,
      NA, NP, OM, PW, PF, SEA, AIR, SN, SY, TJ, TL, VE, SB, ST, ZW, AE]
left_to_lower_layers: [1A]

number_groups:
  voicemail-deposit:
    name: {en: voicemail, pl: pocztę głosową}
    patterns: [888 001 111]

rules:
  - cite: section 2.2
    service: voice
    per: minute
    steps: 60/60
    matrix:
      1B: {poland: 0.99, 1A: 0.99, 1B: 0.99, 2: 4.90, 3: 4.90}
      2: {poland: 4.90, 1A: 4.90, 1B: 4.90, 2: 9.90, 3: 9.90}
      3: {poland: 9.90, 1A: 9.90, 1B: 9.90, 2: 9.90, 3: 9.90}

  - cite: section 2.2
    service: voice
    direction: in
    per: minute
    steps: 60/60
    matrix: {1B: 0.49, 2: 0.49, 3: 0.49}

  - cite: section 2.2
    service: sms
    to: [mobile, foreign, email, unknown]
    per: message
    matrix: {1B: 0.49, 2: 1.50, 3: 1.50}

  - cite: section 2.2
    service: mms
    to: [poland, foreign, email, unknown]
    per: 100 kB
    matrix: {1B: 0.49, 2: 0.49, 3: 0.49}

  # The table does not say which way, and its price is lower than the one beneath.
  - cite: section 2.2
    service: mms
    direction: in
    per: 100 kB
    matrix: {1B: 0.49, 2: 0.49, 3: 0.49}

  # The two zones share the bands.
  - cite: section 3.1
    service: data
    where: [1B, 2]
    monthly_bands:
      - {counter: world-free, size: 5 MB, price: free}
      - {counter: world-gigabyte, size: 1 GB, price: 49.00}
    price: 0.004673
    per: 100 kB
    step: 100 kB
    rounding: separately

  - cite: section 4
    service: data
    where: 3
    price: 1.43051
    per: 100 kB
    step: 100 kB
    rounding: separately

  - cite: section 6.2
    service: voice
    direction: forward
    where: [1B, 2, 3]
    to: voicemail-deposit
    priced_as: [incoming, to-poland]

terms:
  # Their fees are in separate terms, which we do not have: the operator's catalogue sets them.
  packs:
    5gb-7d:
      cite: section 3.2
      name: {en: 5 GB for 7 days (world), pl: 5 GB na 7 dni (świat)}
      kind: timed
      data: 5 GB
      days: 7
      zones: [1B, 2]
    10gb-14d:
      cite: section 3.2
      name: {en: 10 GB for 14 days (world), pl: 10 GB na 14 dni (świat)}
      kind: timed
      data: 10 GB
      days: 14
      zones: [1B, 2]
