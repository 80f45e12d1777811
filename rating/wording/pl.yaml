language: pl
locale: pl

# Names of countries come in the nominative only, so they stand in brackets.
title:
  voice:
    out: Połączenie {where} {to}
    in: Połączenie odebrane {where}
    forward: Połączenie przekierowane {where} {to}
  video:
    out: Połączenie wideo {where} {to}
    in: Połączenie wideo odebrane {where}
    forward: Połączenie wideo przekierowane {where} {to}
  sms:
    out: SMS {where} {to}
    in: SMS odebrany {where}
  mms:
    out: MMS {where} {to}
    in: MMS odebrany {where}
  data:
    out: Internet {where}
  purchase:
    out: Zakup {where}
  attach:
    out: Zalogowanie do sieci {where}
where:
  from: w roamingu ({place})
  in: w roamingu ({place})
  on: w roamingu ({place})
to:
  mobile: na polski numer komórkowy
  fixed: na polski numer stacjonarny
  foreign: na numer zagraniczny ({place})
  email: na adres e-mail
  unknown: na nierozpoznany numer
  named: na {name}
  number: na numer {number}
tag:
  consultant: rozmowa z konsultantem
  callback: oddzwonienie z poczty głosowej
  held: przy zawieszonym połączeniu
  conference: w ramach konferencji
  simextra: SIMextra
place:
  in_zone: "{name}, {zone}"
  article: "{name}"
  with_article: ""
zone:
  numbered: strefa {zone}
  named: strefa {zone}
count:
  sms: {other: "{n} części"}
  mms: {other: "{n} odbiorców"}

label:
  usage: Cena
  roaming: Roaming
  incoming: Odbiór w roamingu
  premium: Premium
  overage: Ponad limit danych UE
  fair_use: Dopłata z polityki uczciwego korzystania
  regulator: Dopłata z decyzji UKE
  fee: Opłata z góry
  included: W pakiecie
free: bezpłatnie
messages: {one: "{n} wiadomość", other: "{n} wiadomości"}
sized_messages: {one: "{n} wiadomość do {size}", other: "{n} wiadomości do {size}"}
started_minutes:
  one: "{n} rozpoczęta minuta"
  few: "{n} rozpoczęte minuty"
  other: "{n} rozpoczętych minut"
started_units:
  one: "{n} rozpoczęta jednostka {size}"
  few: "{n} rozpoczęte jednostki po {size}"
  other: "{n} rozpoczętych jednostek po {size}"
per:
  minute: "{price} za minutę"
  message: "{price} za wiadomość"
  call: "{price} za całe połączenie"
  amount: "{price} za {amount}"
  band: "{price} za {size}"
  tier: "{price} za kolejny próg pakietu"
  purchase: "{price}, cena sprzedawcy"
steps:
  second: co sekundę
  even: każde rozpoczęte {step}
  uneven: pierwsze {first} w całości, potem {later}
from:
  pack: "{quantity} z oferty „{name}”"
  free_units: "{quantity} bez dopłaty w ofercie „{name}”"
  free_band: "{quantity} z bezpłatnych {size} na ten miesiąc"
  paid_band: "{quantity} z {size} opłaconego w tym miesiącu"
cite: "{title}, {clause}"
total: Razem {amount}.

note:
  unanswered: Nieodebrane połączenie nic nie kosztuje.
  both: Opłata składa się z obu części ({cite}).
  no_data: Nie przesłano żadnych danych.
  separately: Dane wysłane i odebrane zaokrąglamy w górę osobno.
  midnight: Transmisja trwała przed północą i po północy czasu polskiego, a każdy dzień zaokrąglamy w górę osobno.
  session: To dalszy ciąg sesji, więc płacisz tylko tyle, o ile wzrósł jej koszt z tego dnia.
  session_covered: To dalszy ciąg sesji, który mieści się w jednostce policzonej wcześniej.
  minimum: Najniższa opłata to 0,01 zł.
  stand_in: Cennik {list} stosujemy tu zastępczo, bo dla taryfy {tariff} nie mamy takiej ceny.
waiver:
  nothing: "{cause}: to nie powinno było dojść do skutku. Nic więcej za to nie płacisz."
  whole: "{cause}: to nie powinno było dojść do skutku, więc nie pobieramy {amount}."
  part: "{cause}: liczymy tylko {allowed}, a za resztę nie pobieramy {amount}."
  cause:
    premium_blocked: Blokada usług premium
    premium_unit_limit: Limit ceny jednostkowej usług premium
    payment_limit: Ustawowy limit płatności telefonem
    premium_limit: Miesięczny limit usług premium
    roaming_data_blocked: Blokada internetu w roamingu
unrated:
  no_version: "{what}: tego dnia nie obowiązywał żaden cennik taryfy {tariff} (pierwszy od {date})."
  no_price: "{what}: taryfa {tariff} nie ma na to ceny."
  unavailable: "{what}: ta usługa jest niedostępna ({cite})."
