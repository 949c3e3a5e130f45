"""An association's yearly survey: its questionnaire, its members and their answers."""
