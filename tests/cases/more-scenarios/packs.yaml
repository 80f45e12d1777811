name: A pack ends at the same clock time across a clock change, and the one that ends first goes first
line: {tariff: go}
steps:
  - {at: 2024-10-26 12:00, top_up: 100}
  - {buy_pack: {fee: 20, days: 30, data_gb: 2}}
  - {at: 2024-10-26 13:00, buy_pack: {fee: 5, days: 2, data_gb: 1}, expect: {data_left_kb: 3145728}}
  - {use: {service: data, bytes_down: 1}, expect: {data_left_kb: 3145628}}
  - {at: 2024-10-28 12:59, expect: {data_left_kb: 3145628}}
  - {expect: {data_left_kb: 2097152}}
  - use: {service: data, bytes_down: 2147483648}
    expect: {charge: "0.03", data_left_kb: 0}
---
name: A fee off the table scales the EU limit, and a free open pack has none
cite: GO! 6.2.1.1 and Table 22
line: {tariff: go}
steps:
  - {at: 2024-07-01 12:00, top_up: 200}
  - {buy_pack: {fee: 0, days: 1, data_gb: 1}, expect: {eu_data_left_kb: 0}}
  - {use: {service: data, country: DE, bytes_down: 536870912}, expect: {charge: "5.215"}}
  - {at: 2024-07-02 13:00, buy_pack: {fee: 55, days: 1, data_gb: unlimited}, expect: {eu_data_left_kb: 11062477}}
  - {at: 2024-07-03 14:00, buy_pack: {fee: 50, days: 1, data_gb: 1}, expect: {eu_data_left_kb: 1048576}}
  - use: {service: data, country: DE, bytes_down: 1084227584}
    expect: {charge: "3.00", notices: [eu_data_used]}
---
name: Minutes and messages cover ordinary numbers only
cite: GO! 6.1.3, 4.4 and Table 3
line: {tariff: go}
steps:
  - {at: 2024-07-01 12:00, top_up: 50}
  - {buy_pack: {fee: 10, days: 7, minutes: unlimited, sms: 2, mms: 2}}
  - {use: {service: voice, number: "261234567", seconds: 60}, expect: {charge: "0.59"}}
  - {use: {service: voice, number: "471234567", country: DE, seconds: 60}, expect: {charge: "0.59"}}
  - {use: {service: voice, number: "+4930123456", seconds: 60}, expect: {charge: "1.00"}}
  - {use: {service: voice, number: "601234567", country: CH, seconds: 60}, expect: {charge: "7.00"}}
  - {use: {service: sms, number: "221234567"}, expect: {charge: "1.23"}}
  - {use: {service: sms, number: "+12025550123", country: DE}, expect: {charge: "0.39"}}
  - {use: {service: sms, number: "+4915112345678", country: DE, count: 3}, expect: {charge: "0.39"}}
  - {use: {service: mms, number: "601234567", bytes_up: 250000}, expect: {charge: "0.59"}}
---
name: A Heyah pack of 29 days does not qualify for free units
cite: Heyah 2.2 and 3.2
line: {tariff: heyah}
steps:
  - {at: 2018-08-01 12:00, top_up: 100}
  - {buy_pack: {fee: 30, days: 29, data_gb: 10, minutes: unlimited, sms: unlimited}}
  - {use: {service: voice, number: "601234567", country: DE, seconds: 60}, expect: {charge: "0.04"}}
  - {use: {service: voice, number: "+41441234567", country: DE, seconds: 60}, expect: {charge: "0.95"}}
  - {use: {service: voice, number: "800123456", country: DE, seconds: 60}, expect: {charge: "0.00"}}
  - {use: {service: mms, number: "601234567", country: DE, bytes_up: 1}, expect: {charge: "0.10"}}
  - {use: {service: data, country: DE, bytes_down: 1073741824}, expect: {charge: "14.91"}}
---
name: Mix blocks once, and its unblock lapses with the month
cite: Mix, the spending limit on roaming data
line: {tariff: mix}
steps:
  - {at: 2018-08-31 23:00, top_up: 500}
  - use: &much {service: data, country: US, bytes_down: 20480000}
    expect: {charge: "257.92", notices: [roaming_cap_near, roaming_data_blocked]}
  - {unblock: roaming_data}
  - {use: *much, expect: {charge: "806.00", no_notices: [roaming_data_blocked]}}
  - {at: 2018-09-01 00:00, use: *much, expect: {charge: "257.92", notices: [roaming_data_blocked]}}
---
name: Data that is refused at the cap before any of it flows can be unblocked
cite: GO! section VII
line: {tariff: giga}
steps:
  - {at: 2024-07-01 12:00, use: {service: data, country: CH, bytes_down: 16281600}, expect: {charge: "287.79"}}
  - ask: &dearer {service: data, country: JP, bytes_down: 102400}
    expect: {refused: roaming_data_blocked, notices: [roaming_data_blocked]}
  - {unblock: roaming_data}
  - {ask: *dearer, expect: {refused: null}}
---
name: A timed pack's block begins when the rest of a gigabyte lapses with its month
cite: T offer 3.2
line: {tariff: t}
steps:
  - {at: 2024-08-31 12:00, use: {service: data, country: US, bytes_down: 10240000}, expect: {charge: "49.00"}}
  - {buy_pack: {timed: 5gb-7d, fee: 79}}
  - {use: {service: data, country: CH, bytes_down: 5400000000}, expect: {charge: "0.00"}}
  - {ask: &little {service: data, country: US, bytes_down: 1}, expect: {refused: null}}
  - {at: 2024-09-01 00:00, ask: *little, expect: {refused: roaming_data_blocked, notices: [roaming_data_blocked]}}
  - {ask: {service: data, bytes_down: 1}, expect: {refused: null}}
  - {buy_pack: {timed: 10gb-14d, fee: 99}, expect: {data_left_kb: 10485760, eu_data_left_kb: 0}}
  - {ask: *little, expect: {refused: null, unbilled: "99.00"}}
---
name: Lifting a timed pack's block leaves the cap where it was
cite: T offer 3.2
line: {tariff: t}
steps:
  - {at: 2024-08-05 12:00, buy_pack: {timed: 5gb-7d, fee: 79}}
  - {use: {service: data, country: US, bytes_down: 5400000000}, expect: {notices: [roaming_data_blocked]}}
  - {unblock: roaming_data}
  - {use: {service: data, country: AE, bytes_down: 30720000}, expect: {charge: "288.96", notices: [roaming_data_blocked]}}
