"""The pages. They ask the store what the API's routes ask it, as the same viewer."""
