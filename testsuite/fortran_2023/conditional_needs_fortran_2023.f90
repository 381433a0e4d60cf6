! Fortran 2018 has no conditional expression.
! std: f2018
read *, n
print *, (n > 0 ? n : 0) ! error: E0117
end
