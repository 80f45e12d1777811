tariff: go
name: GO!
kind: prepaid
from: 2023-05-15
layers:
  - price_list: go
---
# The GO! prepaid price list. Its struck-out figures are the first version.
price_list: go
title: GO!
versions:
  - {from: 2023-05-15, until: 2023-10-10}
  - {from: 2023-10-11}

# Part VI. These also sort the numbers called while roaming.
zones:
  1A: [eu-roaming-area]
  1B: [rest-of-europe]
  2: rest
  3: [KZ, CU, RU, TM, SEA]
eu_zone: 1A

# Table 21, for calls and messages from Poland.
international_zones:
  1A: [eu-roaming-area]
  1: [rest-of-europe, RU]
  2: [DZ, AM, AU, AZ, EG, GE, IL, CA, KZ, KG, LY, MA, NZ, TJ, TN, TR, TM, US, UZ]
  3: rest
  4: [SAT]

number_groups:
  voicemail:
    name: {en: voicemail, pl: pocztę głosową}
    patterns: [602950, 602 950 000]
  voicemail-deposit:
    name: {en: voicemail, pl: pocztę głosową}
    patterns: [602951, 602 951 000]
  own-number:
    name: {en: the line that reads out your number, pl: informację o własnym numerze}
    patterns: [602901]
  voip:
    name: {en: a VoIP number, pl: numer VoIP}
    patterns: [39x xxx xxx]
  account-code:
    name: {en: an account code, pl: kod obsługi konta}
    kind: top_up
    patterns: ["*100#", "*101#", "*108#", "*100*X#", "*109*X#", "*111*X#"]
  freephone:
    name: {en: a freephone number, pl: bezpłatną infolinię}
    kind: premium
  shared-cost:
    name: {en: a shared-cost number, pl: infolinię ulgową}
    kind: premium
  premium:
    name: {en: a premium number, pl: numer premium}
    kind: premium
  customer-service:
    name: {en: customer service, pl: infolinię obsługi klienta}
    patterns: [888 002 222, 602900, 602 900 000]
  prepaid-service:
    name: {en: customer service, pl: infolinię obsługi klienta}
    patterns: [602 960 200]
  starred-service:
    name: {en: customer service, pl: infolinię obsługi klienta}
    patterns: ["*9602", "*2222"]
  top-up-line:
    name: {en: the top-up line, pl: numer doładowań}
    kind: top_up
    patterns: [9898]
  starred-top-up-line:
    name: {en: the top-up line, pl: numer doładowań}
    kind: top_up
    patterns: ["*9898"]
  defence:
    name: {en: a number of the defence ministry, pl: numer sieci MON}
    in_packs: false
    patterns: [26x xxx xxx]
  interior:
    name: {en: a number of the interior ministry, pl: numer sieci MSWiA}
    in_packs: false
    patterns: [47x xxx xxx]
  short-service:
    name: {en: a short service number, pl: skrócony numer usługowy}
    patterns: [19xxx, 118xxx]
  helpline:
    name: {en: a European 116 helpline, pl: europejski numer pomocowy 116}
    in_packs: false
    patterns: [116xxx]
  roaming-information:
    name: {en: the roaming information line, pl: infolinię roamingową}
    patterns: [608 929 292]

rules:
  # ---- Parts I and II: at home

  - cite: Table 1
    service: voice
    to: poland
    price: {2023-05-15: 0.49, 2023-10-11: 0.59}
    per: minute
    steps: 1/1

  # By part VII a message is charged even when its number is wrong.
  - cite: Table 1
    service: sms
    to: [mobile, email, unknown]
    price: {2023-05-15: 0.30, 2023-10-11: 0.39}
    per: message

  - cite: Table 1
    service: mms
    to: [poland, email, unknown]
    price: {2023-05-15: 0.49, 2023-10-11: 0.59}
    per: 100 kB

  # The table prints the price going down, where every other one goes up. We follow the print.
  - cite: Table 2
    service: data
    price: {2023-05-15: 0.32, 2023-10-11: 0.30}
    per: MB
    step: 100 kB
    rounding: &rounding {2023-05-15: separately, 2023-10-11: jointly}

  # ---- Part III: added services

  - cite: Table 3
    service: sms
    to: fixed
    price: 1.23
    per: message

  - cite: Table 4
    service: voice
    direction: [out, in]
    where: [home, 1A]
    to: voicemail
    price: free

  - cite: Table 4
    service: voice
    direction: [out, in]
    where: [1B, 2, 3]
    to: voicemail
    priced_as: to-poland

  - cite: Table 4
    service: voice
    where: [home, abroad]
    to: voicemail-deposit
    priced_as: to-poland

  - cite: Table 4
    service: voice
    where: [home, abroad]
    to: [poland, foreign]
    tag: callback
    priced_as: to-poland

  - cite: Table 5
    service: voice
    direction: forward
    where: [home, 1A]
    to: [voicemail, voicemail-deposit]
    price: free

  - cite: Table 5
    service: voice
    direction: forward
    where: [home, 1A]
    to: [poland, voip]
    priced_as: to-poland

  # The table names voicemail only; part VII gives both legs to any forwarded call.
  - cite: Table 5
    service: voice
    direction: forward
    where: [1B, 2, 3]
    to: [voicemail, voicemail-deposit, poland, voip]
    priced_as: [incoming, to-poland]

  # Foreign and special numbers.
  - cite: Table 5
    service: voice
    direction: forward
    where: [home, abroad]
    unavailable: true

  - cite: Table 5
    service: voice
    to: poland
    tag: [held, conference]
    priced_as: domestic

  - cite: Table 6
    service: voice
    where: [home, 1A]
    to: own-number
    price: free

  - cite: Table 6
    service: voice
    where: [home, abroad]
    to: voip
    priced_as: to-poland

  - cite: Table 10
    service: voice
    where: [home, abroad]
    to: account-code
    price: free

  # An answer with another price, which the phone shows first, comes as a purchase.
  - cite: Table 11
    service: sms
    direction: in
    where: [home, abroad]
    tag: simextra
    price: 0.62
    per: message

  # ---- Section 4.1: premium services

  - cite: Table 14
    service: voice
    to: freephone
    numbers:
      800 xxx xxx: free
      "*80X": free

  - cite: Table 14
    service: voice
    to: shared-cost
    per: minute
    steps: 60/30
    numbers:
      801 xxx xxx: 0.18
      "*81X": 0.18
      804 1xx xxx: 0.18
      804 2xx xxx: 0.18
      804 3xx xxx: 0.18
      804 4xx xxx: 0.18
      804 5xx xxx: 0.18
      804 6xx xxx: 0.18
      804 7xx xxx: 0.18
      804 8xx xxx: 0.18
      804 9xx xxx: 0.18

  - cite: Table 14
    service: voice
    to: premium
    per: call
    numbers:
      "*40X": 0.62
      "*41X": 1.23
      "*42X": 2.46
      "*43X": 3.69
      "*44X": 4.92
      "*45X": 6.15
      "*46X": 7.38
      "*47X": 8.61
      "*48X": 9.84
      "*49X": 11.07

  - cite: Table 14
    service: voice
    to: premium
    per: minute
    steps: 60/30
    steps_abroad: 60/60
    cut_off: 15 minutes
    numbers:
      "*70X": 0.62
      "*71X": 1.23
      "*72X": 2.46
      "*73X": 3.69
      "*74X": 4.92
      "*75X": 6.15
      "*76X": 7.38
      "*77X": 8.61
      "*78X": 9.84
      "*79X": 11.07

  - cite: Table 14
    service: voice
    to: premium
    per: call
    numbers:
      704 0xx xxx: 0.71
      704 1xx xxx: 1.43
      704 2xx xxx: 2.50
      704 3xx xxx: 3.92
      704 4xx xxx: 4.99
      704 5xx xxx: 6.42
      704 6xx xxx: 9.99
      704 7xx xxx: 12.48
      704 8xx xxx: 24.61
      704 9xx xxx: 35.31
      700 9xx xxx, 701 9xx xxx, 703 9xx xxx, 708 9xx xxx: 9.99

  - cite: Table 14
    service: voice
    to: premium
    per: minute
    steps: 60/60
    numbers:
      700 1xx xxx, 701 1xx xxx, 703 1xx xxx, 708 1xx xxx: 0.36
      700 2xx xxx, 701 2xx xxx, 703 2xx xxx, 708 2xx xxx: 1.29
      700 3xx xxx, 701 3xx xxx, 703 3xx xxx, 708 3xx xxx: 2.08
      700 4xx xxx, 701 4xx xxx, 703 4xx xxx, 708 4xx xxx: 2.58
      700 5xx xxx, 701 5xx xxx, 703 5xx xxx, 708 5xx xxx: 3.69
      700 6xx xxx, 701 6xx xxx, 703 6xx xxx, 708 6xx xxx: 4.26
      700 7xx xxx, 701 7xx xxx, 703 7xx xxx, 708 7xx xxx: 4.92
      700 8xx xxx, 701 8xx xxx, 703 8xx xxx, 708 8xx xxx: 7.69

  - cite: Table 14
    service: sms
    to: freephone
    numbers:
      80X: free

  - cite: Table 14
    service: sms
    to: premium
    per: message
    numbers:
      810X: 0.12
      815X: 0.18
      820X: 0.25
      825X: 0.31
      830X: 0.37
      835X: 0.43
      840X: 0.49
      845X: 0.55
      850X: 0.62
      70X: 0.62
      71X: 1.23
      72X: 2.46
      73X: 3.69
      74X: 4.92
      75X: 6.15
      76X: 7.38
      77X: 8.61
      78X: 9.84
      79X: 11.07
      910X: 12.30
      911X: 13.53
      912X: 14.76
      913X: 15.99
      914X: 17.22
      915X: 18.45
      916X: 19.68
      917X: 20.91
      918X: 22.14
      919X: 23.37
      920X: 24.60
      921X: 25.83
      922X: 27.06
      923X: 28.29
      924X: 29.52
      925X: 30.75
      935X: 43.05

  - cite: Table 14
    service: mms
    to: premium
    per: message
    numbers:
      900X: 0.62
      901X: 1.23
      902X: 2.46
      903X: 3.69
      904X: 4.92
      905X: 6.15
      906X: 7.38
      907X: 8.61
      908X: 9.84
      909X: 11.07
      910X: 12.30
      911X: 13.53
      912X: 14.76
      913X: 15.99
      914X: 17.22
      915X: 18.45
      916X: 19.68
      917X: 20.91
      918X: 22.14
      919X: 23.37
      920X: 24.60
      921X: 25.83
      922X: 27.06
      923X: 28.29
      924X: 29.52
      925X: 30.75
      70X: 0.62
      71X: 1.23
      72X: 2.46
      73X: 3.69
      74X: 4.92
      75X: 6.15
      76X: 7.38
      77X: 8.61
      78X: 9.84
      79X: 11.07

  - cite: section 4.1
    service: [voice, sms, mms]
    where: 1A
    to: [freephone, shared-cost, premium]
    priced_as: at-home

  - cite: section 4.1
    service: [voice, sms, mms]
    where: [1B, 2, 3]
    to: [freephone, shared-cost, premium]
    priced_as: [to-poland, at-home]

  # ---- Sections 4.3 to 4.6: information and service numbers

  - cite: Table 16
    service: voice
    where: [home, 1A]
    to: [customer-service, prepaid-service, top-up-line]
    price: free

  - cite: Table 16
    service: voice
    to: [starred-service, starred-top-up-line]
    price: free

  - cite: Table 16
    service: voice
    where: abroad
    to: [starred-service, starred-top-up-line]
    unavailable: true

  # The part of a call that is spent with a consultant.
  - cite: Table 16
    service: voice
    where: [home, 1A]
    to: [customer-service, prepaid-service]
    tag: consultant
    priced_as: to-poland

  - cite: Table 16
    service: voice
    to: starred-service
    tag: consultant
    priced_as: domestic

  - cite: Table 16
    service: voice
    where: [1B, 2, 3]
    to: [customer-service, prepaid-service]
    priced_as: to-poland

  - cite: Table 16
    service: voice
    where: [1B, 2, 3]
    to: top-up-line
    price: 6.75
    per: call

  - cite: Table 17
    service: voice
    where: [home, 1A]
    to: defence
    priced_as: to-poland

  - cite: Table 17
    service: voice
    where: [1B, 2, 3]
    to: defence
    priced_as: [to-poland, domestic]

  - cite: Table 18
    service: voice
    where: [home, 1A]
    to: interior
    priced_as: to-poland

  - cite: Table 18
    service: voice
    where: [1B, 2, 3]
    to: interior
    priced_as: [to-poland, domestic]

  - cite: Table 19
    service: voice
    to: short-service
    priced_as: domestic

  - cite: Table 19
    service: voice
    where: abroad
    to: short-service
    unavailable: true

  - cite: Table 20
    service: voice
    where: [home, 1A]
    to: helpline
    price: free

  - cite: Table 20
    service: voice
    where: [1B, 2, 3]
    to: helpline
    priced_as: to-poland

  - cite: fair-use policy 12
    service: voice
    where: [home, abroad]
    to: roaming-information
    price: free

  # ---- Part V: from Poland to other countries

  - cite: Table 21
    service: voice
    per: minute
    steps: 60/60
    prices: {1A: 1.00, 1: 1.96, 2: 2.45, 3: 4.54, 4: 10.82}

  - cite: Table 21
    service: sms
    per: message
    prices: {1A: 0.31, 1: 0.62, 2: 0.62, 3: 0.62, 4: 0.62}

  - cite: Table 21
    service: mms
    per: 100 kB
    prices: {1A: 2.46, 1: 2.46, 2: 2.46, 3: 2.46, 4: 2.46}

  # ---- Part VI: roaming in zone 1A. By 6.2.4.2 the price at home applies where it is lower.

  - cite: Table 23
    service: voice
    where: 1A
    to: [poland, 1A]
    price: {2023-05-15: 0.49, 2023-10-11: 0.59}
    per: minute
    steps: 1/1
    at_most_home_price: true

  - cite: Table 23
    service: voice
    where: 1A
    per: minute
    steps: 1/1
    prices: {1B: 7.00, 2: 9.98, 3: 16.03}

  - cite: Table 23
    service: sms
    where: 1A
    to: [mobile, foreign, email, unknown]
    price: {2023-05-15: 0.30, 2023-10-11: 0.39}
    per: message
    at_most_home_price: true

  - cite: Table 23
    service: sms
    where: 1A
    to: fixed
    priced_as: at-home

  # The table's heading says per 100 kB and part VII says per message, which costs less.
  - cite: Table 23
    service: mms
    where: 1A
    to: [poland, foreign, email, unknown]
    price: {2023-05-15: 0.49, 2023-10-11: 0.59}
    per: message
    max_size: 300 kB

  - cite: Table 23
    service: data
    where: 1A
    price: {2023-05-15: 0.30, 2023-10-11: 0.39}
    per: MB
    step: 1 kB
    rounding: *rounding
    at_most_home_price: true

  - cite: section 6.1.4
    service: [voice, sms, mms]
    direction: in
    where: 1A
    price: free

  # ---- Part VI: the other zones. A column that is printed once holds for all three.

  - cite: Table 24
    service: voice
    per: minute
    steps: 60/60
    matrix:
      1B: {poland: 7.00, 1A: 7.00, 1B: 8.00, 2: 9.98, 3: 16.03}
      2: {poland: 12.10, foreign: 12.10}
      3: {poland: 18.14, foreign: 18.14}

  - cite: Table 24
    service: voice
    direction: in
    where: [1B, 2, 3]
    price: 6.05
    per: minute
    steps: 60/60

  - cite: Table 24
    service: sms
    where: [1B, 2, 3]
    to: [mobile, foreign, email, unknown]
    price: 1.97
    per: message

  - cite: Table 24
    service: sms
    where: [1B, 2, 3]
    to: fixed
    priced_as: [to-poland, at-home]

  - cite: Table 24
    service: sms
    direction: in
    where: [1B, 2, 3]
    price: free

  - cite: Table 24
    service: mms
    where: [1B, 2, 3]
    to: [poland, foreign, email, unknown]
    price: 4.03
    per: 100 kB

  - cite: Table 24
    service: mms
    direction: in
    where: [1B, 2, 3]
    price: 4.03
    per: 100 kB

  - cite: Table 24
    service: data
    where: [1B, 2, 3]
    price: 4.03
    per: 100 kB
    step: 100 kB
    rounding: *rounding

terms:
  prepaid:
    cite: Table 12
    # Tracked changes garble the printed table, so both sets of bands are reconstructions.
    top_ups:
      2023-05-15:
        - {from: 5, to: 29, days: 31}
        - {from: 30, to: 49, days: 60}
        - {from: 50, to: 99, days: 100}
        - {from: 100, to: 500, days: 150}
      2023-10-11:
        - {from: 5, to: 9, days: 5}
        - {from: 10, to: 19, days: 10}
        - {from: 20, to: 24, days: 20}
        - {from: 25, to: 49, days: 31}
        - {from: 50, to: 99, days: 100}
        - {from: 100, to: 500, days: 150}
    passive_days: 31
    extension: {cite: Table 13, fee: 3.00, days: 30}

  premium:
    cite: section 4.2
    limits: [0, 35, 75, 100, 200, 500, 1000]
    default_limit: 35
    purchase_limit_eur: 50
    monthly_purchase_limit_eur: 300

  eu_data_limits:
    cite: Table 22
    warn_at: 50 MB
    gb_by_fee: {
      0.00: 0.00, 0.28: 0.05, 0.50: 0.10, 1: 0.19, 2: 0.38, 3: 0.58,
      4: 0.77, 4.99: 0.96, 5: 0.96, 6: 1.15, 7: 1.34, 8: 1.53,
      9: 1.73, 9.99: 1.92, 10: 1.92, 11: 2.11, 12: 2.30, 13: 2.49,
      14: 2.68, 14.99: 2.87, 15: 2.88, 16: 3.07, 17: 3.26, 18: 3.45,
      19: 3.64, 19.99: 3.83, 20: 3.83, 21: 4.03, 22: 4.22, 23: 4.41,
      24: 4.60, 25: 4.79, 26: 4.99, 27: 5.18, 28: 5.37, 29: 5.56,
      29.99: 5.75, 30: 5.75, 31: 5.94, 32: 6.14, 33: 6.33, 34: 6.52,
      35: 6.71, 36: 6.90, 37: 7.09, 38: 7.29, 39: 7.48, 40: 7.67,
      41: 7.86, 42: 8.05, 43: 8.25, 44: 8.44, 45: 8.63, 46: 8.82,
      47: 9.01, 48: 9.20, 49: 9.40, 50: 9.59, 60: 11.50, 100: 19.17,
    }
  eu_data_overage: {cite: section 6.2.1.6, price: 10.43, per: GB}

  roaming_data_cap: {cite: part VII, amount: 289.84, warn_at: 80%, blocks: 2}
  roaming_information_number: 608 929 292

  fair_use:
    cite: fair-use policy 2
    months: 4
    # As printed. Implementing Regulation 2016/2286 asks for `both`.
    indicators: either
    warning_days: 14
    quiet_days: 30
    surcharges_from: decision
    missing_proof: surcharge_if_new_or_warned
    complaint_days: 14
    extended_complaint_days: 30
  fair_use_surcharges:
    call_out: {cite: fair-use policy 5.1, price: 0.12, per: minute}
    call_in: {cite: fair-use policy 5.2, price: 0.12, per: 10 minutes}
    sms: {cite: fair-use policy 5.3, price: 0.12, per: 10 messages}
    mms: {cite: fair-use policy 5.4, price: 0.10, per: 10 messages, only_in_packs: true}
    data: {cite: fair-use policy 5.5, price: 10.43, per: GB}

  services:
    cite: Table 5
    bars: [outgoing]
    voicemail_number: 602 951 000
    voicemail_idle_months: 3

  fees:
    move_to_postpaid:
      cite: Table 7
      name: {en: Move to a postpaid plan, pl: Przeniesienie numeru na abonament}
      price: free
    service_list:
      cite: Table 8
      name: {en: Basic list of services, pl: Podstawowy wykaz usług}
      price: 5.00
    itemised_bill:
      cite: Table 8
      name: {en: Itemised bill, pl: Rachunek szczegółowy}
      price: 10.00
    sim_swap:
      cite: Table 9
      name: {en: SIM swap, pl: Wymiana karty SIM}
      price: 10.00
    faulty_sim_swap:
      cite: Table 9
      name: {en: Swap of a faulty SIM, pl: Wymiana wadliwej karty SIM}
      price: free
