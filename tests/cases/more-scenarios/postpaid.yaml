name: DUET pays its whole fee, and its EU limit comes from the fee for one number
cite: GIGAmobile 1 and 5.9
line: {tariff: giga, plan: duet-10, contract_months: 24}
steps:
  - {at: 2024-02-29 23:58, expect: {unbilled: "50.90", data_left_kb: 10485760, eu_data_left_kb: 5536482}}
  - {use: {service: data, bytes_down: 10737418240}, expect: {charge: "0.01", data_left_kb: 0, eu_data_left_kb: 0}}
  - {expect: {unbilled: "55.00", data_left_kb: 10485760, eu_data_left_kb: 5536482}}
---
name: An EU limit granted on opening lasts through the month, and the next lapses on the 31st
cite: GIGAmobile 5.9 to 5.11
line: {tariff: giga, plan: family-25, contract_months: 0}
steps:
  - {at: 2024-07-30 12:00, expect: {unbilled: "80.35", eu_data_left_kb: 8849982}}
  - {at: 2024-07-31 23:00, expect: {eu_data_left_kb: 8849982}}
  - {at: 2024-08-30 23:59, use: &gigabyte {service: data, country: DE, bytes_down: 1073741824}, expect: {charge: "0.00"}}
  - {use: *gigabyte, expect: {charge: "10.43", data_left_kb: 24117248, unbilled: "186.43"}}
---
name: What a plan leaves out
cite: GIGAmobile 1, 3 and 4
line: {tariff: giga, plan: komfort-5, contract_months: 24}
steps:
  - {at: 2024-03-01 12:00, use: {service: mms, number: "a@example.com", bytes_up: 1}, expect: {charge: "0.35"}}
  - {use: {service: voice, number: "124459000", seconds: 60}, expect: {charge: "0.29"}}
  - {use: {service: voice, number: "+4930123456", seconds: 60}, expect: {charge: "1.00"}}
  - {use: {service: sms, number: "+4915112345678", country: FR}, expect: {charge: "0.00"}}
  - {use: {service: sms, number: "+12025550123", country: FR}, expect: {charge: "0.09"}}
  - {use: {service: sms, number: "221234567", country: FR}, expect: {charge: "0.09"}}
  - {use: {service: video, number: "601234567", country: FR, seconds: 60}, expect: {charge: "5.00"}}
  - {use: {service: voice, number: "703212345", country: CH, seconds: 60}, expect: {charge: "6.29", premium_spent: "1.29"}}
  - {ask: {service: voice, number: "601234567", seconds: 9000}, expect: {allowed_seconds: 7200}}
  - {ask: {service: voice, number: "801123456", seconds: 9000}, expect: {allowed_seconds: 900}}
  - {set: {premium_blocks: [voice]}}
  - {ask: {service: video, number: "*7012", seconds: 60}, expect: {refused: premium_blocked}}
