# What the demo's phone suggests trying. Each fills in one of its forms and sends it.
# {balance}, {menu} and {voucher} are the operator's codes, and {keyword} and
# {keyword_number} its SMS command. The numbers called are made up.

ideas:
  - {app: keypad, icon: wallet, label: {en: Check the balance, pl: Sprawdź stan konta}, fields: {typed: "{balance}"}}
  - {app: keypad, icon: more, label: {en: Open the menu, pl: Otwórz menu}, fields: {typed: "{menu}"}}
  - {app: keypad, icon: top-up, label: {en: Top up with a voucher, pl: Doładuj kuponem}, fields: {typed: "{voucher}"}, only: prepaid}
  - {app: keypad, icon: call, label: {en: Call a friend, pl: Zadzwoń do znajomych}, fields: {typed: 601 234 567, seconds: "150"}}
  - {app: sms, icon: star, label: {en: Send a premium SMS, pl: Wyślij SMS premium}, fields: {typed: "7955", text: TAK}}
  - {app: keypad, icon: star, label: {en: Call a premium line, pl: Zadzwoń na numer premium}, fields: {typed: 700 812 345, seconds: "600"}}
  - {app: travel, icon: trip, label: {en: Go to Croatia, pl: Jedź do Chorwacji}, fields: {place: HR}}
  - {app: travel, icon: globe, label: {en: Fly to the USA, pl: Leć do USA}, fields: {place: US}}
  - {app: data, icon: video, label: {en: Watch a film, pl: Obejrzyj film}, fields: {megabytes: "1024"}}
  - {app: sms, icon: lock, label: {en: Unblock data abroad, pl: Odblokuj internet za granicą}, fields: {typed: "{keyword_number}", text: "{keyword}"}}
