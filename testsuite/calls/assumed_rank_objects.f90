! Polymorphic and absent arguments pass through assumed-rank dummies.
module objects
  implicit none
  type base
    integer :: n = 1
  end type
  type, extends(base) :: wider
    integer :: extra(2) = -1
  end type
contains
  subroutine relay(x)
    class(base) :: x(..)
    if (storage_size(x) /= 96 .or. sizeof(x) /= 12*size(x)) error stop 1
    call strided(x)
    call packed(x)
  end subroutine

  subroutine strided(x)
    type(base) :: x(..)
    if (sizeof(x) /= 4*size(x)) error stop 2
    select rank (x)
    rank (0)
      x%n = x%n + 1
    rank (1)
      x%n = x%n + 1
    end select
  end subroutine

  subroutine packed(x)
    type(base), contiguous :: x(..)
    call strided(x)
  end subroutine

  integer function outer(p)
    real, pointer, optional :: p(:)
    outer = inner(p)
  end function

  integer function inner(p)
    real, pointer, optional :: p(..)
    inner = -1
    if (present(p)) inner = rank(p)
  end function
end module

program assumed_rank_objects
  use objects
  implicit none
  class(base), allocatable :: many(:), one
  real, pointer :: p(:) => null()
  allocate (wider :: many(3), one)
  call relay(many)
  call relay(many(::2))
  call relay(one)
  if (any(many%n /= [5, 3, 5]) .or. one%n /= 3) error stop 3
  select type (many)
  type is (wider)
    if (any(many%extra(1) /= -1)) error stop 4
  end select
  if (outer() /= -1 .or. outer(p) /= 1) error stop 5
  deallocate (many, one)
  print '(a)', 'ok'
end program
