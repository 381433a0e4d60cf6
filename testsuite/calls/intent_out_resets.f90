! INTENT(OUT) deallocates and default-initializes on entry, and local variables start afresh unless saved.
program intent_out_resets
  implicit none
  type record
    integer :: n = 3
    real, allocatable :: x(:)
  end type
  type(record) :: one, many(4)
  integer, allocatable :: list(:)
  integer :: i
  one = record(1, [1.0]); many = one; list = [1]
  call clear(one, many(::2), list)
  if (one%n /= 3 .or. allocated(one%x) .or. allocated(list)) stop 1
  if (any(many%n /= [3, 1, 3, 1]) .or. allocated(many(3)%x) .or. .not. allocated(many(4)%x)) stop 2
  do i = 1, 3
    call visit(i)
  end do
  print '(a)', 'ok'
contains
  subroutine clear(one, many, list, absent)
    type(record), intent(out) :: one, many(:)
    integer, allocatable, intent(out) :: list(:)
    type(record), intent(out), optional :: absent
  end subroutine
  subroutine visit(n)
    integer, intent(in) :: n
    type(record) :: fresh(n)
    type(record), save :: kept
    if (any(fresh%n /= 3) .or. allocated(fresh(1)%x) .or. kept%n /= 2 + n) stop 3
    fresh = record(0, [2.0])
    kept%n = kept%n + 1
  end subroutine
end
