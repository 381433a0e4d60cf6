! A pointer to a TARGET dummy stays associated with a TARGET argument, however its elements are spaced.
module keepers
  implicit none
  type cell
    complex :: z
    real :: w
    character(3) :: name
    character(5) :: rest
    integer :: last
  end type
  complex, pointer :: kept(:), kept_matrix(:,:)
  character(:), pointer :: kept_names(:)
  integer, pointer :: kept_scalar
contains
  subroutine keep(a)
    complex, target :: a(:)
    kept => a
  end subroutine
  subroutine keep_read_only(a)
    complex, target, intent(in), optional :: a(0:)
    if (present(a)) kept => a
  end subroutine
  subroutine keep_matrix(a)
    complex, target :: a(:,:)
    kept_matrix => a
  end subroutine
  subroutine keep_names(a)
    character(*), target :: a(:)
    kept_names => a
  end subroutine
  subroutine hand_on(a)
    complex, target, optional :: a(:)
    call keep_read_only(a)
    if (.not. present(a)) return
    call double(a)
    call double_explicit(a, size(a))
    call in_host()
  contains
    subroutine in_host()
      a(2) = a(2) + 1
    end subroutine
  end subroutine
  subroutine double(a)
    complex :: a(:)
    a = 2*a
  end subroutine
  subroutine double_explicit(a, n)
    integer :: n
    complex :: a(n)
    a = 2*a
  end subroutine
  ! The dummy and the pointer are the same memory while the procedure runs.
  logical function sees_change(a)
    complex, target :: a(:)
    kept(2) = 7
    sees_change = a(2) == 7 .and. .not. is_contiguous(a)
  end function
  logical function volatile_sees_change(a)
    complex, volatile :: a(:)
    kept(2) = 8
    volatile_sees_change = a(2) == 8
  end function
  logical function asynchronous_sees_change(a)
    complex, asynchronous :: a(:)
    kept(2) = 9
    asynchronous_sees_change = a(2) == 9
  end function
  function shown(a)
    complex, target :: a(:)
    character(4*size(a)) :: shown
    write (shown, '(*(f4.0))') a%re
  end function
  impure elemental logical function is_kept(t, i)
    integer, target, intent(in) :: t
    integer, intent(in) :: i
    is_kept = associated(kept_scalar, t) .and. i > 0
  end function
  impure elemental subroutine keep_scalar(t, i)
    integer, target, intent(in) :: t
    integer, intent(in) :: i
    if (i == 2) kept_scalar => t
  end subroutine
end module

program target_dummy_gets_no_copy
  use keepers
  implicit none
  type(cell), target :: x(3), grid(2,3)
  complex, target :: plain(4)
  character(5), target :: words(3)
  complex, pointer :: p(:)
  integer, target :: n

  x%z = [1, 2, 3]
  call keep(x%z)
  if (.not. associated(kept, x%z)) stop 1
  call keep_read_only(x(3:1:-2)%z)
  if (.not. associated(kept, x(3:1:-2)%z) .or. lbound(kept, 1) /= 0) stop 2
  call keep(plain(::2))
  if (.not. associated(kept, plain(::2))) stop 3
  p => x%z
  call keep(p)
  if (.not. associated(kept, x%z)) stop 4
  call keep_matrix(grid(:,::2)%z)
  if (.not. associated(kept_matrix, grid(:,::2)%z)) stop 5
  call keep_names(x%name)
  kept_names = ['one', 'two', 'six']
  if (x(3)%name /= 'six') stop 6
  words = '-----'
  call keep_names(words(:)(2:3))
  kept_names(2) = 'ab'
  if (any(words /= ['-----', '-ab--', '-----'])) stop 7
  call hand_on()
  call hand_on(x%z)
  if (.not. associated(kept, x%z) .or. any(x%z /= [4, 9, 12])) stop 8
  if (shown(x%z) /= '  4.  9. 12.') stop 9
  kept => x%z
  if (.not. sees_change(x%z)) stop 10
  if (.not. volatile_sees_change(x%z)) stop 11
  if (.not. asynchronous_sees_change(x%z)) stop 12
  n = 1
  call keep_scalar(n, [1, 2, 3])
  if (.not. associated(kept_scalar, n)) stop 13
  if (.not. all(is_kept(n, [1, 2, 3]))) stop 14
  print '(a)', 'ok'
end program
