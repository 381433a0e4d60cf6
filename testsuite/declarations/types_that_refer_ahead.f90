! A pointer may name a later type, and a SEQUENCE type defined twice is one type.
program main
  implicit none
  type holder
    type(item), pointer :: next => null()
  end type
  type item
    type(holder) :: back
    integer :: value = 4
  end type
  type point
    sequence
    integer :: x, y
  end type
  interface
    integer function area(p)
      type point
        sequence
        integer :: x, y
      end type
      type(point), intent(in) :: p
    end function
  end interface
  enum, bind(c)
    enumerator :: low, high = 5, higher
  end enum
  type(holder) :: head
  allocate (head%next)
  if (head%next%value /= 4 .or. associated(head%next%back%next)) stop 1
  if (area(point(3, higher)) /= 18 .or. low /= 0) stop 2
  deallocate (head%next)
  print '(a)', 'ok'
end program

integer function area(p)
  type point
    sequence
    integer :: x, y
  end type
  type(point), intent(in) :: p
  area = p%x*p%y
end function
