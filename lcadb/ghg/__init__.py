"""Activity data to greenhouse-gas emissions, by four published methods. It knows no database."""
