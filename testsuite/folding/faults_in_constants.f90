! Each way in which a constant expression can lack a value is an error with its own code.
program p
  implicit none
  integer :: i
  integer, parameter :: a(3) = [1, 2, 3], least = -huge(0) - 1
  character(3), parameter :: s = 'abc'
  integer(1), parameter :: o1 = 127_1 + 1_1 ! error: E0601
  integer(2), parameter :: o2 = 40000 ! error: E0601
  integer, parameter :: o3 = -least ! error: E0601
  integer, parameter :: o4 = abs(least) ! error: E0601
  integer, parameter :: o5 = least / (-1) ! error: E0601
  integer, parameter :: o6 = nint(3e9) ! error: E0601
  integer(8), parameter :: o7(3) = a * huge(0_8) ! error: E0601
  real, parameter :: o8 = huge(1d0) ! error: E0601
  real, parameter :: o9(3) = a * huge(1.0) ! error: E0601
  real(10), parameter :: o10 = exp(12000.0_10) ! error: E0601
  complex(16), parameter :: o11 = cosh((1e40_16, 1)) ! error: E0601
  real, parameter :: o12 = 1e-30**(-2) ! error: E0601
  real, parameter :: o13 = bessel_yn(10**9, 1.0) ! error: E0601
  integer, parameter :: o14 = dot_product([huge(0), 1, -1], [1, 1, 1]) ! error: E0601
  integer, parameter :: z1(3) = mod(7, a - 2) ! error: E0602
  integer, parameter :: z2 = 0**(-1) ! error: E0602
  real, parameter :: z3 = 0.0 / 0.0 ! error: E0602
  complex, parameter :: z4 = (1, 1) / (0, 0) ! error: E0602
  real, parameter :: z5 = modulo(1.0, 0.0) ! error: E0602
  real, parameter :: d1 = (-8.0)**(1.0 / 3) ! error: E0603
  real, parameter :: d2 = gamma(-2.0) ! error: E0603
  real, parameter :: d3 = atanh(1.0) ! error: E0603
  real, parameter :: d4 = atan2(0.0, 0.0) ! error: E0603
  complex, parameter :: d5 = log((0.0, 0.0)) ! error: E0603
  integer, parameter :: d6(*) = [(ibset(0, i), i = 30, 32)] ! error: E0603
  integer, parameter :: b1(*) = [(a(i), i = 1, 40)] ! error: E0604
  character, parameter :: b2(*) = [(s(i:i), i = 0, 2)] ! error: E0605
  integer, parameter :: b3(*) = [(a(1:3:i), i = 1, 0, -1)] ! error: E0606
  integer, parameter :: b4(*) = [(a(:i) + a, i = 2, 3)] ! error: E0607
  character(*), parameter :: b5(*) = [(s(:i), i = 1, 2)] ! error: E0608
  integer, parameter :: b6(*) = [(sum(a, i), i = 1, 2)] ! error: E0609
  integer, parameter :: b7(*) = [(unpack(a(:i), a > 0, 0), i = 2, 3)] ! error: E0609
  real, parameter :: u1 = tiny(1.0)**2 ! warning: W0601
  real, parameter :: u2(*) = [(exp(-10.0 * i), i = 1, 20)] ! warning: W0601
end program
