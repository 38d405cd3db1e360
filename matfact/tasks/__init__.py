"""What users ask for: factor, check, compare, show, and the paper's steps one by one."""
