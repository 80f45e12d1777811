"""The five price lists, table by table, against the engine.

Every figure here is copied from a printed list, never from the tariff files, and every expected
charge is worked out from it in `arithmetic`, which shares no code with the engine.
"""
