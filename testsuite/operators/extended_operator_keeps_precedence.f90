! An extended intrinsic operator keeps its precedence; unary minus is below * and above //.
! std: f2018
module m
  implicit none
  interface operator(-)
    module procedure neg
  end interface
  interface operator(*)
    module procedure mul
  end interface
  interface operator(**)
    module procedure pow
  end interface
contains
  function neg(a)
    character(len=*), intent(in) :: a
    character(len=len(a) + 3) :: neg
    neg = '(-' // a // ')'
  end function
  function mul(a, b)
    character(len=*), intent(in) :: a, b
    character(len=len(a) + len(b) + 3) :: mul
    mul = '(' // a // '*' // b // ')'
  end function
  function pow(a, b)
    character(len=*), intent(in) :: a, b
    character(len=len(a) + len(b) + 3) :: pow
    pow = '(' // a // '^' // b // ')'
  end function
end module
program p
  use m
  if (-'a' * 'b' /= '(-(a*b))') stop 1
  if ('a' * 'b' * 'c' /= '((a*b)*c)') stop 2
  if ('a' * 'b'**'c'**'d' /= '(a*(b^(c^d)))') stop 3
  if (-'a' // 'b' * 'c' /= '(-a)(b*c)') stop 4
  print '(a)', 'ok'
end program
