! `.nil.` is still free to be the name of an operator.
module nil_operator
  interface operator(.nil.)
    module procedure is_zero
  end interface
contains
  logical function is_zero(n)
    integer, intent(in) :: n
    is_zero = n == 0
  end function
end module

use nil_operator
if (.not. (.nil. 0 ? .nil. 0 : .nil. 1)) stop 1
print '(a)', 'ok'
end
