name: A complaint is extended once, through its 14th day, across a year's end
cite: GO! fair-use policy 14.4
line: {tariff: giga}
steps:
  - {at: 2024-12-17 23:59, complain: {channel: letter}, expect: {complaint_due: 2024-12-31}}
  - {at: 2024-12-31 23:58, extend_complaint: Records are late, expect: {refused: null, complaint_due: 2025-01-16}}
  - {extend_complaint: Once more, expect: {refused: too_late}}
  - {answer_complaint: upheld, expect: {complaint_due: null, fair_use: clear, unbilled: "0.00"}}
---
name: Silent days abroad count, a complaint on the last day holds the case, and upholding starts a quiet month
cite: Mix fair-use policy 2, 5 and 7; Heyah 4.2
line: {tariff: heyah}
steps:
  - {at: 2018-10-31 12:00, top_up: 500}
  - {use: {service: attach, country: DE}}
  - {at: 2019-02-28 12:00, top_up: 100, expect: {fair_use: clear}}
  - {at: 2019-03-01 12:00, expect: {fair_use: warned}}
  - {at: 2019-03-15 23:59, complain: {channel: phone}}
  - {at: 2019-03-17 12:00, answer_complaint: rejected, expect: {fair_use: warned}}
  - at: 2019-03-18 12:00
    use: {service: voice, number: "601234567", country: DE, seconds: 60}
    expect: {fair_use: surcharged, charge: "0.49"}
  - {use: {service: voice, direction: in, number: "601234567", country: DE, seconds: 600}, expect: {charge: "0.52"}}
  - {use: {service: sms, number: "7155", country: DE}, expect: {charge: "1.32"}}
  - {use: {service: data, country: DE, bytes_down: 1048576}, expect: {charge: "0.12089844"}}
  - {complain: {channel: in_person}, expect: {fair_use: surcharged}}
  - {answer_complaint: upheld, expect: {fair_use: clear, balance: "598.13", notices: [fair_use_stopped]}}
  - {at: 2019-04-16 12:00, expect: {fair_use: clear}}
  - {at: 2019-04-17 12:00, expect: {fair_use: warned}}
---
name: A plan's calls and data are surcharged back to the warning, but its overage is not
cite: GIGAmobile 5.18 and 5.19
line: {tariff: giga, plan: komfort-10, contract_months: 24}
steps:
  - {at: 2024-01-01 12:00, use: {service: attach, country: DE}}
  - at: 2024-05-01 12:00
    use: {service: data, country: DE, bytes_down: 1073741824}
    expect: {fair_use: warned, charge: "0.00"}
  - {use: {service: voice, number: "601234567", country: DE, seconds: 10}, expect: {unbilled: "29.00"}}
  - {at: 2024-05-16 12:00, expect: {fair_use: surcharged, unbilled: "39.45"}}
  - {use: {service: data, country: DE, bytes_down: 5368709120}, expect: {charge: "52.15"}}
  - {use: {service: mms, number: "601234567", country: DE, bytes_up: 1}, expect: {charge: "0.01"}}
  - {complain: {channel: portal}}
  - {answer_complaint: upheld, expect: {unbilled: "33.59"}}
