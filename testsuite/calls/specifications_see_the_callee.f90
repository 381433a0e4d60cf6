! A caller works out the size of a result from the callee's own variables, even where it is itself
! an instance of the callee, or is contained in one.
module sizes
  implicit none
contains
  recursive function through_local(n) result(r)
    integer, intent(in) :: n
    integer :: w(n), r(size(w))
    r = n
    if (n > 1) r(1) = count(through_local(n - 1) > 0)
  end function

  recursive function through_chain(a) result(r)
    integer, intent(in) :: a(:)
    integer :: w(2:2*size(a))
    character(ubound(w, 1) + 1) :: text
    character(len(text)) :: r
    character(:), allocatable :: inner
    r = repeat('x', len(r))
    if (size(a) == 1) return
    inner = through_chain(a(2:))
    if (len(inner) /= len(r) - 2) stop 1
    ! The caller's own variables are as they were.
    if (size(w) /= 2*size(a) - 1 .or. len(text) /= 2*size(a) + 1) stop 2
  end function

  recursive function from_internal(n) result(r)
    integer, intent(in) :: n
    integer :: w(n), r(size(w))
    w = 1
    r = n
    if (n > 1) call inner
  contains
    subroutine inner
      integer, allocatable :: shorter(:)
      shorter = from_internal(n - 1)
      r(1) = size(shorter) + 10*sum(w)
    end subroutine
  end function

  recursive function through_pointer(n) result(r)
    integer, intent(in) :: n
    character(n), pointer :: unused
    character(len(unused)) :: r
    procedure(through_pointer), pointer :: again
    character(:), allocatable :: inner
    r = repeat('p', n)
    if (n == 1) return
    again => through_pointer
    inner = again(n - 1)
    if (len(inner) /= n - 1) stop 3
  end function

  recursive function holder(n) result(r)
    integer, intent(in) :: n
    integer :: w(n), r(size(w)), s(size(w))
    integer, allocatable :: inner(:)
    inner = entered(n - 1)
    r = size(inner)
    return
  entry entered(n) result(s)
    s = 0
  end function

  ! An interface that imports a variable means the variable of this instance.
  subroutine importing(n, make)
    integer, intent(in) :: n
    interface
      function make()
        import :: n
        integer :: w(n), make(size(w))
      end function
    end interface
    call inner
  contains
    subroutine inner
      integer, allocatable :: made(:)
      made = make()
      if (size(made) /= 2) stop 4
    end subroutine
  end subroutine

  function two()
    integer :: two(2)
    two = 2
  end function
end module

use sizes
implicit none
if (any(through_local(3) /= [2, 3, 3])) stop 5
if (through_chain([1, 2, 3]) /= 'xxxxxxx') stop 6
if (any(from_internal(3) /= [32, 3, 3])) stop 7
if (through_pointer(3) /= 'ppp') stop 8
if (any(holder(3) /= [2, 2, 2])) stop 9
call importing(2, two)
print '(a)', 'ok'
end
