"""The T offer's own zones, name by name in the printed order."""

from .world import named

ZONE_1B = named("""
    Albania AL, Bośnia i Hercegowina BA, Czarnogóra ME, Kosowo XK, Macedonia Północna MK,
    Mołdawia MD, San Marino SM, Serbia RS, Szwajcaria CH, Ukraina UA, Wielka Brytania GB,
    Wyspa Guernsey GG, Wyspa Jersey JE, Wyspa Man IM, Wyspy Owcze FO
""")

# Three printed names have no code of their own. The Netherlands Antilles are now BQ, SX and CW. Of
# the French West Indies only BL is outside zone 1A. Northern Cyprus dials and roams as Turkey.
ZONE_2 = named("""
    Afganistan AF, Algieria DZ, Andora AD, Anguilla AI, Antarktyda AQ, Antigua i Barbuda AG,
    Antyle Holenderskie BQ, Antyle Holenderskie SX, Arabia Saudyjska SA, Argentyna AR, Armenia AM,
    Australia AU, Azerbejdżan AZ, Bahrajn BH, Barbados BB, Benin BJ, Bermudy BM, Białoruś BY,
    Boliwia BO, Brazylia BR, Brunei BN, Brytyjskie Terytorium Oceanu Indyjskiego IO,
    Brytyjskie Wyspy Dziewicze VG, Burkina Faso BF, Chile CL, Chiny CN, Curaçao CW, Czapad TD,
    Cypr Północny TR, Dominika DM, Dominikana DO, Dżibuti DJ, Egipt EG, Ekwador EC, Erytrea ER,
    Eswatini SZ, Falklandy FK, Fidżi FJ, Filipiny PH, Francuskie Indie Zachodnie BL, Gabon GA,
    Gambia GM, Ghana GH, Grenada GD, Grenlandia GL, Gruzja GE, Guam GU, Gujana GY, Gwatemala GT,
    Gwinea GN, Gwinea Bissau GW, Honduras HN, Hongkong HK, Indie IN, Indonezja ID, Izrael IL,
    Jamajka JM, Japonia JP, Jemen YE, Jordania JO, Kajmany KY, Kambodża KH, Kamerun CM, Kanada CA,
    Katar QA, Kazachstan KZ, Kenia KE, Kirgistan KG, Kolumbia CO, Komory KM, Kongo Brazzaville CG,
    Korea Południowa KR, Korea Północna KP, Kostaryka CR, Kuwejt KW, Liberia LR, Libia LY,
    Madagaskar MG, Makao MO, Malawi MW, Malezja MY, Mali ML, Mariany Północne MP, Maroko MA,
    Mauritius MU, Meksyk MX, Mjanma MM, Monako MC, Mongolia MN, Montserrat MS, Nauru NR, Niger NE,
    Nigeria NG, Nikaragua NI, Niue NU, Nowa Kaledonia NC, Nowa Zelandia NZ,
    Operatorzy satelitarni SAT, Pakistan PK, Palestyna PS, Panama PA, Papua Nowa Gwinea PG,
    Paragwaj PY, Peru PE, Portoryko PR, Republika Centralnej Afryki CF,
    Republika Południowej Afryki ZA, Rosja RU, Rwanda RW, Saint Kitts i Nevis KN, Saint Lucia LC,
    Saint Vincent i Grenadyny VC, Saint-Pierre i Miquelon PM, Salwador SV, Samoa WS, Seszele SC,
    Sierra Leone SL, Singapur SG, Somalia SO, Sri Lanka LK, Stany Zjednoczone US, Sudan SD,
    Sudan Południowy SS, Surinam SR, Tajlandia TH, Tajwan TW, Tanzania TZ, Togo TG, Tokelau TK,
    Tonga TO, Trinidad-Tobago TT, Tunezja TN, Turcja TR, Turkmenistan TM, Turks i Caicos TC,
    Tuvalu TV, Uganda UG, Urugwaj UY, Uzbekistan UZ, Vanuatu VU, Wallis i Futuna WF, Wietnam VN,
    Wybrzeże Kości Słoniowej CI, Wyspa Norfolk NF, Wyspa Świętej Heleny SH,
    Wyspa Wniebowstąpienia AC, Wyspy Cooka CK, Wyspy Dziewicze Stanów Zjednoczonych VI,
    Wyspy Marshalla MH, Wyspy Zielonego Przylądka CV, Zambia ZM
""")

ZONE_3 = named("""
    Angola AO, Aruba AW, Bahamy BS, Bangladesz BD, Belize BZ, Bhutan BT, Botswana BW, Burundi BI,
    Demokratyczna Republika Konga CD, Etiopia ET, Gwinea Równikowa GQ, Haiti HT, Irak IQ, Iran IR,
    Kiribati KI, Kuba CU, Laos LA, Lesotho LS, Liban LB, Malediwy MV, Mauretania MR, Mikronezja FM,
    Mozambik MZ, Namibia NA, Nepal NP, Oman OM, Palau PW, Polinezja Francuska PF,
    Promy i Statki SEA, Samoloty AIR, Senegal SN, Syria SY, Tadżykistan TJ, Timor Wschodni TL,
    Wenezuela VE, Wyspy Salomona SB, Wyspy Świętego Tomasza i Książęca ST, Zimbabwe ZW,
    Zjednoczone Emiraty Arabskie AE
""")

ZONES = {"1B": ZONE_1B, "2": ZONE_2, "3": ZONE_3}
