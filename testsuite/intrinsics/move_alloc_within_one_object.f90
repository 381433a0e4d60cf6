! Neither argument of MOVE_ALLOC may be a part of the other.
! std: f2018
program move_alloc_within_one_object
  type node
    type(node), allocatable :: next
    type(node), pointer :: link
  end type
  type(node), allocatable :: list
  type(node) :: nodes(2)
  call move_alloc(list, list)  ! error: E0218
  call move_alloc(list%next, list)  ! error: E0218
  call move_alloc(list, list%next)  ! error: E0310
  call move_alloc(list, list%link%next)
  call move_alloc(nodes(1)%next, nodes(2)%next)
end program
