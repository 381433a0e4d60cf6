! A call that has no value is an error at the constant that makes it, and one such error draws no others.
! options: --fold-functions --max-fold-work=4M
module faulty
  implicit none
  integer :: counter = 1
  type pair
    integer :: left, right
  end type
  type bag
    integer, allocatable :: items(:)
  end type
  integer, parameter :: circular = needs_circular() ! error: E0613
  interface
    pure integer function elsewhere(k)
      integer, intent(in) :: k
    end function
  end interface
contains
  pure integer function needs_circular()
    needs_circular = circular + 1
  end function
  pure recursive integer function fault(which, extra) result(r)
    integer, intent(in) :: which
    integer, intent(in), optional :: extra
    integer :: a(3), unset
    integer, allocatable :: list(:)
    integer, pointer :: p, q
    character(4) :: text
    a(1:2) = 1
    text(1:3) = 'abc'
    select case (which)
    case (1); r = huge(r) + which
    case (2); r = 1/(which - 2)
    case (3); a(which + 1) = 0
    case (4); text(which:which + 1) = 'x'
    case (5); r = unset
    case (6); r = sum(a)
    case (7); r = len_trim(text)
    case (8); r = list(1)
    case (9); r = extra
    case (10); r = counter
    case (11); error stop 'no good'
    case (12); write (text, '(i4)') which
    case (13); r = elsewhere(which)
    case (14)
      do
      end do
    case (15)
      allocate (list(2))
      allocate (list(2))
    case (16)
      allocate (p, source=1)
      q => p
      deallocate (p)
      r = q
    case (17); a(1:which - 14) = a(1:2)
    case (18); r = last_of(a, 4)
    case (19); allocate (list(huge(r)))
    case (20); r = merge(1, 0, associated(p))
    case (21); r = fault(2)
    case (22)
      a = 1
      call forget(a)
      r = a(1)
    end select
  end function
  pure subroutine forget(a)
    integer, intent(out) :: a(:)
  end subroutine
  pure integer function last_of(a, n)
    integer, intent(in) :: n, a(n)
    last_of = a(n)
  end function
  pure type(pair) function half_made()
    half_made%left = 1
  end function
  pure type(bag) function filled()
    filled%items = [1]
  end function
  integer function impure()
    impure = 1
  end function
end module

program faults
  use faulty
  implicit none
  integer :: variable
  integer, parameter :: overflow = fault(1) ! error: E0601
  integer, parameter :: division = fault(2) ! error: E0602
  integer, parameter :: subscript = fault(3) ! error: E0604
  integer, parameter :: substring = fault(4) ! error: E0605
  integer, parameter :: scalar = fault(5) ! error: E0612
  integer, parameter :: element = fault(6) ! error: E0612
  integer, parameter :: letter = fault(7) ! error: E0612
  integer, parameter :: unallocated = fault(8) ! error: E0612
  integer, parameter :: absent = fault(9) ! error: E0612
  integer, parameter :: global = fault(10) ! error: E0613
  integer, parameter :: stopped = fault(11) ! error: E0614
  integer, parameter :: written = fault(12) ! error: E0615
  integer, parameter :: unknown = fault(13) ! error: E0615
  integer, parameter :: endless = fault(14) ! error: E0611
  integer, parameter :: twice = fault(15) ! error: E0612
  integer, parameter :: dangling = fault(16) ! error: E0612
  integer, parameter :: shapes = fault(17) ! error: E0607
  integer, parameter :: short = fault(18) ! error: E0609
  integer, parameter :: large = fault(19) ! error: E0610
  integer, parameter :: wild = fault(20) ! error: E0612
  integer, parameter :: nested = fault(21) ! error: E0602
  integer, parameter :: forgotten = fault(22) ! error: E0612
  integer, parameter :: no_result = fault(0) ! error: E0612
  type(pair), parameter :: partial = half_made() ! error: E0612
  type(bag), parameter :: owner = filled() ! error: E0501
  integer, parameter :: not_pure = impure() ! error: E0501
  integer, parameter :: not_constant = fault(variable) ! error: E0501
  integer, parameter :: follows = fault(overflow)
end program
