# Made-up packs for the demo, and a file to start your own catalogue from: grosz load_packs FILE
examples: true

packs:
  - code: all-in
    name: {en: All-in month, pl: Miesiąc bez limitu}
    tariffs: go, mix, heyah
    fee: 35
    days: 30
    recurring: true
    validity_days: 30
    data_gb: 30
    minutes: unlimited
    sms: unlimited
    mms: unlimited

  - code: small-month
    name: {en: Small month, pl: Mały miesiąc}
    tariffs: go, mix, heyah, t
    fee: 15
    days: 30
    recurring: true
    data_gb: 5
    minutes: 100
    sms: 100
    mms: 10

  - code: data-in-steps
    name: {en: Data in steps, pl: Internet na progi}
    tariffs: go, mix, heyah
    fee: 3
    days: 30
    recurring: true
    data_gb: 0.5
    tiers:
      - {data_gb: 1, fee: 3}
      - {data_gb: 2, fee: 4}

  - code: data-week
    name: {en: 5 GB for a week, pl: 5 GB na tydzień}
    tariffs: go, mix, heyah, t
    fee: 10
    days: 7
    validity_days: 7
    data_gb: 5

  - code: data-day
    name: {en: A day of unlimited data, pl: Doba internetu bez limitu}
    tariffs: go, mix, heyah, t
    fee: 5
    days: 1
    data_gb: unlimited

  - code: pocket-data
    name: {en: Pocket data, pl: Internet kieszonkowy}
    tariffs: go, mix, heyah, t
    fee: 6
    days: 30
    data_gb: 0.5
    open: false

  - code: minutes-60
    name: {en: An hour of calls, pl: Godzina rozmów}
    tariffs: go, mix, heyah, t
    fee: 7
    days: 30
    minutes: 60

  - code: travel-1gb
    name: {en: 1 GB for a trip, pl: 1 GB na wyjazd}
    tariffs: go, mix, heyah, t
    fee: 39
    days: 7
    data_gb: 1
    zones: 1B, 2

  # The tariff's terms set these two's size, days and zones, and when they are on sale.
  - {code: world-7, tariffs: t, timed: 5gb-7d, fee: 79}
  - {code: world-14, tariffs: t, timed: 10gb-14d, fee: 129}
