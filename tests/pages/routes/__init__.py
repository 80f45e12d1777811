"""What each subject says about its routes, for the test that walks them all.

A route that takes only a line's number needs nothing here. For any other, add a module with:

    PUBLIC = {"name"}       open to everybody
    PERSONAL = {"name"}     needs a sign-in, takes no arguments, and shows only the visitor's own
    STAFF = {"admin:"}      names that start so must refuse every subscriber
    SAMPLES = {"name": f}   `f(line)` makes an object for the line and gives the route's arguments
    TARIFFS = {"name": id}  the tariff of that line, for a page that a prepaid line does not have
"""
