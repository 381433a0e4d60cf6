! An internal procedure that is passed on sees the variables of the instance of its host that passed it.
! This is Knuth's "man or boy" test, whose answer for 10 is -67.
module knuth
  implicit none
  abstract interface
    integer function delayed()
    end function
  end interface
contains
  recursive integer function a(start, x1, x2, x3, x4, x5) result(answer)
    integer, intent(in) :: start
    procedure(delayed) :: x1, x2, x3, x4, x5
    integer :: k
    k = start
    if (k <= 0) then
      answer = x4()
      answer = answer + x5()
    else
      answer = b()
    end if
  contains
    recursive integer function b() result(answer)
      k = k - 1
      answer = a((k), b, x1, x2, x3, x4)
    end function
  end function

  integer function one()
    one = 1
  end function

  integer function minus_one()
    minus_one = -1
  end function

  integer function zero()
    zero = 0
  end function

  ! Each level passes two procedures down, and the deepest calls those of the first.
  recursive subroutine descend(level, first, second)
    integer, intent(in) :: level
    procedure(delayed) :: first, second
    if (level == 1) then
      call descend(2, own, doubled)
    else if (level < 5) then
      call descend(level + 1, first, second)
    else if (first() /= 1 .or. second() /= 2 .or. doubled() /= 10) then
      stop 2
    end if
  contains
    integer function own()
      own = level
    end function

    integer function doubled()
      doubled = 2*level
    end function
  end subroutine
end module

use knuth
if (a(10, one, minus_one, minus_one, one, zero) /= -67) stop 1
call descend(1, zero, zero)
print '(a)', 'ok'
end
