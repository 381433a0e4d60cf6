! EXIT ends the program with its status, after what was written has come out.
! fails: leaving
write (0, '(a)') 'leaving'
call exit(3_1)
end
