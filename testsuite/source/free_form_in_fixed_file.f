! Free form in a .f file gets one error that says so.
program new ! error: E0107
  print *, 1 + &
    2
end program
