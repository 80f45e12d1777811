tariff: mix
name: Mix
kind: prepaid
from: 2018-07-01
layers:
  - price_list: mix-roaming
  # We have no domestic list for Mix. The first version of GO! stands in, for all dates.
  - {price_list: go, as_of: 2023-05-15, stand_in: true}
---
# The roaming price list for Mix subscribers.
price_list: mix-roaming
title: Mix
versions:
  - from: 2018-07-01

zones:
  1A: [eu-roaming-area]
  1B: [rest-of-europe]
  2: rest
  3: [KZ, CU, RU, TM, SEA]
eu_zone: 1A

rules:
  # ---- Zone 1A. By 3.2 the price at home applies where it is lower.

  - cite: Table 2
    service: voice
    where: 1A
    to: [poland, 1A]
    price: 0.29
    per: minute
    steps: 1/1
    at_most_home_price: true

  - cite: Table 2
    service: voice
    where: 1A
    to: [1B, 2, 3]
    price: 0.95
    per: minute
    steps: 1/1

  - cite: Table 2
    service: sms
    where: 1A
    to: [mobile, foreign, email, unknown]
    price: 0.09
    per: message
    at_most_home_price: true

  - cite: Table 2
    service: sms
    where: 1A
    to: [fixed, freephone, premium]
    priced_as: [to-poland, at-home]

  - cite: Table 2
    service: mms
    where: 1A
    to: [poland, foreign, email, unknown]
    price: 0.09
    per: message
    max_size: 300 kB

  - cite: Table 2
    service: data
    where: 1A
    price: 0.09
    per: MB
    step: 1 kB
    rounding: separately
    at_most_home_price: true

  # Table 2 also prices an MMS received, but 1.4 makes it as at home, which is free.
  - cite: section 1.4
    service: [voice, sms, mms]
    direction: in
    where: 1A
    price: free

  # ---- The other zones

  - cite: Table 3
    service: voice
    to: [poland, foreign]
    per: minute
    steps: 60/60
    matrix: {1B: 6.05, 2: 12.10, 3: 18.14}

  - cite: Table 3
    service: voice
    direction: in
    per: minute
    steps: 60/60
    matrix: {1B: 6.05, 2: 6.05, 3: 6.05}

  - cite: Table 3
    service: sms
    to: [mobile, foreign, email, unknown]
    per: message
    matrix: {1B: 1.97, 2: 1.97, 3: 1.97}

  - cite: Table 3
    service: sms
    where: [1B, 2, 3]
    to: [fixed, freephone, premium]
    priced_as: [to-poland, at-home]

  - cite: Table 3
    service: sms
    direction: in
    where: [1B, 2, 3]
    price: free

  - cite: Table 3
    service: mms
    to: [poland, foreign, email, unknown]
    per: 100 kB
    matrix: {1B: 4.03, 2: 4.03, 3: 4.03}

  - cite: Table 3
    service: mms
    direction: in
    per: 100 kB
    matrix: {1B: 4.03, 2: 4.03, 3: 4.03}

  - cite: Table 3
    service: data
    per: 100 kB
    step: 100 kB
    rounding: separately
    matrix: {1B: 4.03, 2: 4.03, 3: 4.03}

  # ---- Other services

  - cite: Table 4
    service: voice
    where: abroad
    to: account-code
    price: free

  - cite: Table 4
    service: voice
    direction: forward
    where: 1A
    to: voicemail-deposit
    price: free

  - cite: Table 4
    service: voice
    where: abroad
    to: prepaid-service
    priced_as: to-poland

  - cite: Table 4
    service: voice
    where: 1A
    to: [top-up-line, starred-top-up-line]
    priced_as: to-poland

  - cite: Table 4
    service: voice
    where: [1B, 2, 3]
    to: [top-up-line, starred-top-up-line]
    price: 6.75
    per: call

  # A request costs an SMS in roaming, on top of its answer's price at home.
  - cite: {en: note on SIMextra, pl: objaśnienia o SIMextra}
    service: sms
    where: abroad
    tag: simextra
    priced_as: to-poland

  - cite: fair-use policy 13
    service: voice
    where: abroad
    to: roaming-information
    price: free

terms:
  eu_data_limits:
    cite: Table 1
    warn_at: 50 MB
    gb_by_fee: {
      0.00: 0.00, 0.28: 0.03, 0.50: 0.06, 1: 0.12, 2: 0.24, 3: 0.36,
      4: 0.48, 4.99: 0.60, 5: 0.60, 6: 0.72, 7: 0.84, 8: 0.96,
      9: 1.08, 9.99: 1.20, 10: 1.20, 11: 1.32, 12: 1.44, 13: 1.56,
      14: 1.68, 14.99: 1.79, 15: 1.80, 16: 1.92, 17: 2.04, 18: 2.16,
      19: 2.27, 19.99: 2.39, 20: 2.39, 21: 2.51, 22: 2.63, 23: 2.75,
      24: 2.87, 25: 2.99, 26: 3.11, 27: 3.23, 28: 3.35, 29: 3.47,
      29.99: 3.59, 30: 3.59, 31: 3.71, 32: 3.83, 33: 3.95, 34: 4.07,
      35: 4.19, 36: 4.31, 37: 4.43, 38: 4.55, 39: 4.67, 40: 4.79,
      41: 4.91, 42: 5.03, 43: 5.15, 44: 5.27, 45: 5.39, 46: 5.51,
      47: 5.63, 48: 5.75, 49: 5.87, 50: 5.99, 55: 6.58, 60: 7.18,
      65: 7.78, 70: 8.38, 75: 8.98, 80: 9.58, 85: 10.18, 90: 10.78,
      95: 11.37, 100: 11.97,
    }
  eu_data_overage: {cite: Table 1, price: 16.73, per: GB}

  roaming_data_cap:
    cite: {en: note on the spending limit, pl: objaśnienia o limicie wydatków}
    amount: 258.61
    warn_at: 80%
    blocks: 1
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
    call_out: {cite: fair-use policy 5.1, price: 0.16, per: minute}
    call_in: {cite: fair-use policy 5.2, price: 0.04, per: minute}
    sms: {cite: fair-use policy 5.3, price: 0.05, per: message}
    mms: {cite: fair-use policy 5.4, price: 0.12, per: 10 messages}
    data: {cite: fair-use policy 5.5, price: 16.73, per: GB}
