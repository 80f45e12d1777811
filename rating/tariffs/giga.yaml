tariff: giga
name: GIGAmobile
kind: postpaid
from: 2023-01-01
layers:
  - price_list: giga
  # The list names a GB limit without sizing it, and has no premium controls and no spending cap.
  - price_list: go
    as_of: 2023-10-11
    stand_in: true
    only_terms: [eu_data_limits, premium, roaming_data_cap]
---
# The GIGAmobile postpaid price list. It is undated; its 10,43 zł per GB is the rate of 2023.
# Where it prints a net and a gross price, the gross one is here.
price_list: giga
title: GIGAmobile
versions:
  - from: 2023-01-01

# Section 5.7, as printed, for roaming and for calls from Poland alike. The Azores and Madeira are
# PT, and the Canaries ES. Ships, aircraft and every place that is not named are zone 2.
zones:
  Euro: [AT, PT, BE, BG, HR, CY, CZ, DK, EE, FI, FR, GR, GF, GP, ES, NL, IE, IS, LI, LT, LU, LV, MT,
         MQ, DE, NO, RE, RO, SK, SI, SE, VA, HU, IT]
  1: [AL, AD, BY, BA, ME, GI, GL, CA, MK, MD, MC, XK, RU, SM, RS, US, CH, TR, UA, GB, FO]
  2: rest
  3: [SAT]
eu_zone: Euro

number_groups:
  voicemail:
    name: {en: voicemail, pl: pocztę głosową}
    patterns: ["*200", 790 200 200]
  customer-service:
    name: {en: customer service, pl: infolinię obsługi klienta}
    in_packs: false
    patterns: [12 445 90 00]
  freephone:
    name: {en: a freephone number, pl: bezpłatną infolinię}
    kind: premium
  shared-cost:
    name: {en: a shared-cost number, pl: infolinię ulgową}
    kind: premium
  directory:
    name: {en: directory enquiries, pl: numer informacyjny 118}
    kind: premium
  premium:
    name: {en: a premium number, pl: numer premium}
    kind: premium

rules:
  # ---- Section 1: base rates

  - cite: section 1
    service: voice
    per: minute
    steps: 1/1
    cut_off: 120 minutes
    prices: {mobile: 0.29, fixed: 0.29}

  - cite: section 1
    service: video
    to: mobile
    price: 0.29
    per: minute
    steps: 1/1
    cut_off: 120 minutes

  - cite: section 1
    service: video
    direction: in
    price: free

  - cite: section 1
    service: sms
    per: message
    prices: {mobile: 0.09, fixed: 0.69}

  - cite: section 1
    service: mms
    to: [mobile, email]
    price: 0.35
    per: message

  - cite: section 1
    service: data
    price: 0.12
    per: MB
    step: 100 kB
    rounding: jointly

  # ---- Section 2: forwarding

  - cite: section 2.2
    service: [voice, video]
    direction: forward
    where: [home, abroad]
    priced_as: outgoing

  # ---- Section 3: special numbers

  - cite: section 3
    service: voice
    to: voicemail
    price: free

  - cite: section 3
    service: voice
    to: customer-service
    price: 0.29
    per: minute
    steps: 1/1

  - cite: section 3
    service: [voice, video]
    to: premium
    per: call
    cut_off: 15 minutes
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

  - cite: section 3
    service: [voice, video]
    to: premium
    per: minute
    steps: 60/60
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

  - cite: section 3
    service: voice
    to: premium
    per: minute
    steps: 60/60
    cut_off: 15 minutes
    numbers:
      700 1xx xxx, 701 1xx xxx, 703 1xx xxx, 708 1xx xxx: 0.36
      700 2xx xxx, 701 2xx xxx, 703 2xx xxx, 708 2xx xxx: 1.29
      700 3xx xxx, 701 3xx xxx, 703 3xx xxx, 708 3xx xxx: 2.08
      700 4xx xxx, 701 4xx xxx, 703 4xx xxx, 708 4xx xxx: 2.58
      700 5xx xxx, 701 5xx xxx, 703 5xx xxx, 708 5xx xxx: 3.69
      700 6xx xxx, 701 6xx xxx, 703 6xx xxx, 708 6xx xxx: 4.26
      700 7xx xxx, 701 7xx xxx, 703 7xx xxx, 708 7xx xxx: 4.92
      700 8xx xxx, 701 8xx xxx, 703 8xx xxx, 708 8xx xxx: 7.69

  - cite: section 3
    service: voice
    to: premium
    per: call
    cut_off: 15 minutes
    numbers:
      700 9xx xxx, 701 9xx xxx, 703 9xx xxx, 708 9xx xxx: 9.99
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

  - cite: section 3
    service: voice
    to: freephone
    cut_off: 15 minutes
    numbers:
      800 xxx xxx: free

  - cite: section 3
    service: voice
    to: shared-cost
    per: minute
    steps: 60/60
    cut_off: 15 minutes
    numbers:
      801 xxx xxx: 0.62
      804 xxx xxx: 0.62

  - cite: section 3
    service: voice
    to: directory
    per: minute
    steps: 60/60
    cut_off: 15 minutes
    numbers:
      118913: 1.50
      118000: 2.00
      118112: 1.50
      118712: 2.00
      118800: 1.50
      118811: 2.00
      118912: 2.00
      118888: 2.00

  - cite: section 3
    service: [sms, mms]
    to: freephone
    numbers:
      80X: free

  - cite: section 3
    service: [sms, mms]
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

  # The list is silent on special numbers abroad. We price them as the T-Mobile lists do.
  - cite: section 3
    service: [voice, video, sms, mms]
    where: Euro
    to: &special [voicemail, customer-service, freephone, shared-cost, directory, premium]
    priced_as: at-home

  - cite: section 3
    service: [voice, video, sms, mms]
    where: [1, 2, 3]
    to: *special
    priced_as: [to-poland, at-home]

  # ---- Section 4: from Poland to other countries

  - cite: section 4
    service: voice
    per: minute
    steps: 30/30
    cut_off: 120 minutes
    prices: {Euro: 1.00, 1: 2.00, 2: 4.00, 3: 10.00}

  - cite: section 4
    service: video
    per: minute
    steps: 30/30
    cut_off: 120 minutes
    prices: {Euro: 2.00, 1: 2.00, 2: 4.00, 3: 10.00}

  - cite: section 4
    service: sms
    per: message
    prices: {Euro: 0.31, 1: 0.50, 2: 0.50, 3: 0.50}

  - cite: section 4
    service: mms
    per: message
    prices: {Euro: 3.00, 1: 3.00, 2: 3.00, 3: 3.00}

  # ---- Section 5: roaming. Each row of a matrix is a column of the printed table.

  - cite: section 5.3
    service: voice
    where: Euro
    to: [poland, Euro]
    price: 0.29
    per: minute
    steps: 30/1
    cut_off: 120 minutes

  - cite: section 5
    service: voice
    per: minute
    steps: 30/30
    cut_off: 120 minutes
    matrix:
      Euro: {1: 7.00, 2: 10.00, 3: 15.00}
      1: {poland: 5.00, Euro: 7.00, 1: 7.00, 2: 10.00, 3: 15.00}
      2: {poland: 7.00, Euro: 9.00, 1: 9.00, 2: 10.00, 3: 15.00}
      3: {poland: 15.00, Euro: 15.00, 1: 15.00, 2: 15.00, 3: 15.00}

  - cite: section 5.4
    service: voice
    direction: in
    where: Euro
    price: free

  - cite: section 5
    service: voice
    direction: in
    per: minute
    steps: 30/30
    cut_off: 120 minutes
    matrix: {1: 1.00, 2: 4.00, 3: 5.00}

  - cite: section 5
    service: sms
    to: [poland, foreign]
    per: message
    matrix: {Euro: 0.09, 1: 1.00, 2: 2.00, 3: 4.00}

  - cite: section 5
    service: mms
    to: [mobile, foreign, email]
    per: message
    matrix: {Euro: 0.35, 1: 2.00, 2: 3.00, 3: 6.00}

  # The table prices sending only.
  - cite: section 5
    service: [sms, mms]
    direction: in
    where: abroad
    price: free

  - cite: section 5.6
    service: data
    where: Euro
    price: 10.43
    per: GB
    step: 1 kB
    rounding: jointly
    exact: true

  - cite: section 5
    service: data
    per: 100 kB
    step: 100 kB
    rounding: jointly
    matrix: {1: 1.81, 2: 2.72, 3: 4.54}

  - cite: {en: "section 5, video calls", pl: "pkt 5, połączenia wideo"}
    service: video
    per: minute
    steps: 30/30
    cut_off: 120 minutes
    matrix:
      Euro: {poland: 5.00, Euro: 5.00, 1: 7.00, 2: 10.00, 3: 15.00}
      1: {poland: 5.00, Euro: 7.00, 1: 7.00, 2: 10.00, 3: 15.00}
      2: {poland: 7.00, Euro: 9.00, 1: 9.00, 2: 10.00, 3: 15.00}
      3: {poland: 15.00, Euro: 15.00, 1: 15.00, 2: 15.00, 3: 15.00}

  - cite: {en: "section 5, video calls", pl: "pkt 5, połączenia wideo"}
    service: video
    direction: in
    per: minute
    steps: 30/30
    cut_off: 120 minutes
    matrix: {Euro: 1.00, 1: 1.00, 2: 4.00, 3: 5.00}

  - cite: {en: "section 5, voicemail", pl: "pkt 5, poczta głosowa"}
    service: voice
    direction: forward
    where: Euro
    to: voicemail
    price: free

  - cite: {en: "section 5, voicemail", pl: "pkt 5, poczta głosowa"}
    service: voice
    direction: forward
    where: [1, 2, 3]
    to: voicemail
    priced_as: [incoming, to-poland]

terms:
  plans:
    cite: section 1
    unlimited: [voice, sms, mms]
    eu_limit_days: 30
    offers:
      komfort-5:
        {name: KOMFORT 5 GB, numbers: 1, data: 5 GB, activation: 29.00,
         monthly: {0: 44.00, 12: 34.00, 24: 24.00}}
      komfort-10:
        {name: KOMFORT 10 GB, numbers: 1, data: 10 GB, activation: 29.00,
         monthly: {0: 49.00, 12: 39.00, 24: 29.00}}
      komfort-25:
        {name: KOMFORT 25 GB, numbers: 1, data: 25 GB, activation: 29.00,
         monthly: {0: 59.00, 12: 49.00, 24: 39.00}}
      komfort-50:
        {name: KOMFORT 50 GB, numbers: 1, data: 50 GB, activation: 29.00,
         monthly: {0: 79.00, 12: 69.00, 24: 59.00}}
      duet-5:
        {name: DUET 2×5 GB, numbers: 2, data: 5 GB, activation: 49.00,
         monthly: {0: 69.00, 12: 59.00, 24: 49.00}}
      duet-10:
        {name: DUET 2×10 GB, numbers: 2, data: 10 GB, activation: 49.00,
         monthly: {0: 75.00, 12: 65.00, 24: 55.00}}
      duet-25:
        {name: DUET 2×25 GB, numbers: 2, data: 25 GB, activation: 49.00,
         monthly: {0: 89.00, 12: 79.00, 24: 69.00}}
      duet-50:
        {name: DUET 2×50 GB, numbers: 2, data: 50 GB, activation: 49.00,
         monthly: {0: 119.00, 12: 109.00, 24: 99.00}}
      family-5:
        {name: Family 4×5 GB, numbers: 4, data: 5 GB, activation: 69.00,
         monthly: {0: 116.00, 12: 106.00, 24: 96.00}}
      family-10:
        {name: Family 4×10 GB, numbers: 4, data: 10 GB, activation: 69.00,
         monthly: {0: 136.00, 12: 126.00, 24: 116.00}}
      family-25:
        {name: Family 4×25 GB, numbers: 4, data: 25 GB, activation: 69.00,
         monthly: {0: 176.00, 12: 166.00, 24: 156.00}}
      family-50:
        {name: Family 4×50 GB, numbers: 4, data: 50 GB, activation: 69.00,
         monthly: {0: 256.00, 12: 246.00, 24: 236.00}}
      exclusive-5:
        {name: Exclusive 5×5 GB, numbers: 5, data: 5 GB, activation: 79.00,
         monthly: {0: 140.00, 12: 130.00, 24: 120.00}}
      exclusive-10:
        {name: Exclusive 5×10 GB, numbers: 5, data: 10 GB, activation: 79.00,
         monthly: {0: 165.00, 12: 155.00, 24: 145.00}}
      exclusive-25:
        {name: Exclusive 5×25 GB, numbers: 5, data: 25 GB, activation: 79.00,
         monthly: {0: 215.00, 12: 205.00, 24: 195.00}}
      exclusive-50:
        {name: Exclusive 5×50 GB, numbers: 5, data: 50 GB, activation: 79.00,
         monthly: {0: 315.00, 12: 305.00, 24: 295.00}}

  packs:
    pack-250mb:
      {cite: section 1, kind: monthly, data: 250 MB, fee: 0.00,
       name: {en: 250 MB pack, pl: Pakiet 250 MB}}
    pack-1gb:
      {cite: section 1, kind: monthly, data: 1 GB, fee: 3.49,
       name: {en: 1 GB pack, pl: Pakiet 1 GB}}
    pack-2gb:
      {cite: section 1, kind: monthly, data: 2 GB, fee: 3.99,
       name: {en: 2 GB pack, pl: Pakiet 2 GB}}
    pack-4gb:
      {cite: section 1, kind: monthly, data: 4 GB, fee: 7.99,
       name: {en: 4 GB pack, pl: Pakiet 4 GB}}
    pack-5gb:
      {cite: section 1, kind: monthly, data: 5 GB, fee: 9.99,
       name: {en: 5 GB pack, pl: Pakiet 5 GB}}
    pack-6gb:
      {cite: section 1, kind: monthly, data: 6 GB, fee: 14.99,
       name: {en: 6 GB pack, pl: Pakiet 6 GB}}
    pack-10gb:
      {cite: section 1, kind: monthly, data: 10 GB, fee: 19.99,
       name: {en: 10 GB pack, pl: Pakiet 10 GB}}
    pack-20gb:
      {cite: section 1, kind: monthly, data: 20 GB, fee: 39.99,
       name: {en: 20 GB pack, pl: Pakiet 20 GB}}
    pack-30gb:
      {cite: section 1, kind: monthly, data: 30 GB, fee: 49.99,
       name: {en: 30 GB pack, pl: Pakiet 30 GB}}
    pack-40gb:
      {cite: section 1, kind: monthly, data: 40 GB, fee: 69.99,
       name: {en: 40 GB pack, pl: Pakiet 40 GB}}
    pack-60gb:
      {cite: section 1, kind: monthly, data: 60 GB, fee: 99.99,
       name: {en: 60 GB pack, pl: Pakiet 60 GB}}
    top-up-1gb:
      {cite: section 1, kind: top_up, data: 1 GB, fee: 4.99,
       name: {en: 1 GB top-up, pl: Doładowanie pakietu o 1 GB}}
    top-up-2gb:
      {cite: section 1, kind: top_up, data: 2 GB, fee: 7.99,
       name: {en: 2 GB top-up, pl: Doładowanie pakietu o 2 GB}}
    top-up-5gb:
      {cite: section 1, kind: top_up, data: 5 GB, fee: 19.99,
       name: {en: 5 GB top-up, pl: Doładowanie pakietu o 5 GB}}
    top-up-10gb:
      {cite: section 1, kind: top_up, data: 10 GB, fee: 29.99,
       name: {en: 10 GB top-up, pl: Doładowanie pakietu o 10 GB}}
    top-up-30gb:
      {cite: section 1, kind: top_up, data: 30 GB, fee: 49.99,
       name: {en: 30 GB top-up, pl: Doładowanie pakietu o 30 GB}}

  eu_data_overage: {cite: section 5.8, price: 10.43, per: GB}

  fair_use:
    cite: section 5.16
    months: 4
    # As printed. Implementing Regulation 2016/2286 asks for `both`.
    indicators: either
    warning_days: 14
    quiet_days: 30
    surcharges_from: warning
    proof_days: 5
    missing_proof: surcharge
    complaint_days: 14
    extended_complaint_days: 30
  fair_use_surcharges:
    call_out: {cite: section 5.19 a, price: 0.12, per: minute}
    call_in: {cite: section 5.19 b, price: 0.01, per: minute}
    sms: {cite: section 5.19 c, price: 0.02, per: message}
    mms: {cite: section 5.19 d, price: 0.01, per: message}
    data: {cite: section 5.19 e, price: 10.43, per: GB}

  services:
    cite: section 2
    bars: [outgoing, international, international_except_home, incoming, incoming_abroad]
    theft_block: true
    voicemail_number: 790 200 200

  fees:
    sim_swap:
      cite: section 2
      name: {en: SIM swap, pl: Wymiana karty SIM}
      price: 30.00
    # The fee is for causes on the subscriber's side only.
    faulty_sim_swap:
      cite: section 2
      name: {en: Swap of a faulty SIM, pl: Wymiana wadliwej karty SIM}
      price: free
    duplicate:
      cite: section 2
      name: {en: Duplicate invoice or contract, pl: Duplikat faktury lub umowy}
      price: 5.00
    service_list:
      cite: section 2
      name: {en: Basic list of services, pl: Podstawowy wykaz usług}
      price: free
    itemised_bill:
      cite: section 2
      name: {en: Itemised bill, pl: Rachunek szczegółowy}
      price: free
    transfer:
      cite: section 2
      name: {en: Transfer to another subscriber, pl: Cesja numeru}
      price: 49.00
    number_activation:
      cite: section 2
      name: {en: Number activation, pl: Aktywacja numeru}
      price: 49.00
