# Mobile country codes come from python-stdnum, where each goes to the country that most of its
# networks are in. These are the codes that it lacks or gets wrong, and the networks (MCC and MNC)
# that serve another place than the rest of their code.
networks:
  225: VA
  289: GE
  340: GP # shared by the French Antilles and French Guiana
  362: CW # shared by the former Netherlands Antilles
  505: AU
  647: RE # shared with Mayotte
  23403: JE
  23436: IM
  23450: JE
  23455: GG
  23458: IM
  24414: AX
  34011: GF
  34012: MQ
  36251: SX
  36278: BQ
  42505: PS
  42506: PS
  50510: NF
  64701: YT
  90103: SAT
  90105: SAT
  90106: SAT
  90111: SAT
  90112: SEA
  90114: AIR
  90115: AIR
  90118: SEA
  90119: SEA
  90126: SEA
  90127: SEA
  90153: AIR

# Names in common use beside the Polish and English ones in Unicode's CLDR.
names:
  AE: [UAE, ZEA, Emiraty Arabskie]
  AIR: [aircraft, plane]
  BA: [Bosnia, Bośnia]
  CD: [DR Congo, Democratic Republic of the Congo]
  CG: [Republic of the Congo]
  CI: [Ivory Coast, Wybrzeże Kości Słoniowej]
  CV: [Cabo Verde, Cape Verde, Wyspy Zielonego Przylądka]
  CZ: [Czech Republic, Republika Czeska]
  ES: [Canary Islands, Wyspy Kanaryjskie]
  GB: [UK, Great Britain, Britain, England, Scotland, Wales, Northern Ireland,
       Zjednoczone Królestwo, Anglia, Szkocja, Walia, Irlandia Północna]
  GR: [EL]
  HK: [Hong Kong]
  KR: [Republic of Korea]
  MD: [Mołdowa, Republic of Moldova]
  MK: [Macedonia]
  MM: [Myanmar, Burma, Mjanma, Birma]
  MO: [Macao, Macau, Makau]
  NL: [Holland, The Netherlands, Niderlandy, Holandia]
  PS: [Palestine, Palestyna]
  RU: [Russian Federation, Federacja Rosyjska]
  SAT: [satellite, satelita]
  SEA: [ship, ferry, statek, prom]
  SZ: [Swaziland, Suazi]
  TR: [Turkey, Türkiye]
  US: [United States of America, Stany Zjednoczone Ameryki]
  VA: [Vatican, Holy See]
  ZA: [RPA]
