"""What is kept: the shipped table, and in SQL the random indices, jobs and chunks."""
