! Pointers to sections and components, with new bounds or a new rank, and what ASSOCIATED says of them.
program pointer_association
  implicit none
  type node
    integer :: value
    real(8) :: weight = 0
    type(node), pointer :: next => null()
  end type
  integer, target :: a(0:11)
  integer, pointer :: p(:), q(:), m(:,:), one
  type(node), target :: nodes(3)
  type(node), pointer :: head, new
  integer :: i
  a = [(i, i = 0, 11)]
  p => a
  q => a(:)
  if (lbound(p, 1) /= 0 .or. lbound(q, 1) /= 1 .or. .not. associated(p, q)) stop 1
  p => p(10:2:-2)
  p => p(::2)
  if (any(p /= [10, 6, 2]) .or. .not. associated(p, a(10:2:-4)) .or. associated(p, a(2:10:4))) stop 2
  q => a(3:2)
  if (.not. associated(q) .or. associated(q, a(3:2))) stop 3
  m(0:1,-1:1) => a(::2)
  if (m(1,0) /= 6 .or. any(ubound(m) /= 1)) stop 4
  one => m(0,1)
  if (.not. associated(one, a(8))) stop 5
  nodes%value = [1, 2, 3]
  p(5:) => nodes%value
  call negate(p(6:))
  if (any(nodes%value /= [1, -2, -3]) .or. any(nodes%weight /= 0)) stop 6
  nullify(head)
  do i = 1, 3
    allocate(new)
    new = node(i, 0, head)
    head => new
  end do
  head%next%next%value = 10
  i = 0
  do while (associated(head))
    i = i + head%value
    new => head
    head => head%next
    deallocate(new)
  end do
  if (i /= 15 .or. associated(new)) stop 7
  print '(a)', 'ok'
contains
  subroutine negate(list)
    integer :: list(:)
    list = -list
  end subroutine
end
