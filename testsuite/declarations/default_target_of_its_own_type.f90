! A pointer component may default to a saved target of the very type that it is in.
! std: f2018
module lists
  type node
    integer :: value = 7
    type(node), pointer :: next => sentinel
  end type
  type(node), target, save :: sentinel
end module

use lists
type(node) :: head
if (.not. associated(head%next, sentinel)) stop 1
if (head%next%next%value /= 7) stop 2
print '(a)', 'ok'
end
