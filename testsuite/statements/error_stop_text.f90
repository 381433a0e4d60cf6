! ERROR STOP ends the program with a failure and shows its code.
! fails: ERROR STOP no luck
error stop 'no luck'
end
