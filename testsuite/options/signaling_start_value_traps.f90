! A REAL that starts as a signaling NaN stops the program when it is used, if that exception traps.
! options: -finit-real=snan -ffpe-trap=invalid
! fails:
call use_unset
contains
subroutine use_unset
  real(8) :: forgotten
  print *, forgotten + 1
end subroutine
end
