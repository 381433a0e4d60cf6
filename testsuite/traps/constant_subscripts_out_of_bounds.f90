! A subscript that is a constant expression is held against constant bounds.
! run: no
integer, parameter :: n = 3
real :: a(n)
a(n) = 0
a(n + 1) = 0 ! warning: W0350
print *, a(-1) ! warning: W0350
end
