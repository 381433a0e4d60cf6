! Every kind of function result, and results assigned to what the function reads.
module results
  implicit none
  type bag
    integer, allocatable :: items(:)
    integer :: tag = 5
  end type
  integer, target :: store(4) = [1, 2, 3, 4]
contains
  function backward()
    integer :: backward(0:3), i
    do i = 0, 3
      backward(i) = store(4 - i)
    end do
  end function
  function table(rows, list)
    integer, intent(in) :: rows, list(:)
    integer :: table(rows, size(list))
    table = spread(list, 1, rows)
  end function
  function evens(list)
    integer, intent(in) :: list(:)
    integer, allocatable :: evens(:)
    evens = pack(list, mod(list, 2) == 0)
  end function
  function boxed(n)
    integer, intent(in) :: n
    integer, allocatable :: boxed
    boxed = n
  end function
  function odd_places()
    integer, pointer :: odd_places(:)
    odd_places => store(::2)
  end function
  function mirrored(text)
    character(*), intent(in) :: text
    character(len_trim(text)) :: mirrored
    integer :: i
    do i = 1, len(mirrored)
      mirrored(i:i) = text(len(mirrored) + 1 - i:)
    end do
  end function
  recursive function digits_of(n) result(text)
    integer, intent(in) :: n
    character(:), allocatable :: text
    text = achar(48 + mod(n, 10))
    if (n > 9) text = digits_of(n/10)//text
  end function
  type(bag) function filled(n)
    integer, intent(in) :: n
    filled%items = spread(n, 1, n)
  end function
  complex(16) function wide(x)
    real, intent(in) :: x
    wide = cmplx(x, -x, 16)
  end function
end module
program function_results
  use results
  implicit none
  character(6) :: text = 'abc'
  type(bag) :: bags(2)
  integer, pointer :: p(:)
  integer, allocatable :: held(:)
  store = backward()
  if (any(store /= [4, 3, 2, 1])) stop 1
  held = backward()
  if (lbound(held, 1) /= 1) stop 2
  if (any(shape(table(2, store(2:))) /= [2, 3]) .or. sum(table(3, evens(store))) /= 18) stop 3
  if (size(evens([1, 3])) /= 0 .or. boxed(2) + boxed(3) /= 5) stop 4
  p => odd_places()
  p = 0
  store(2:3) = odd_places() + [7, 8]
  if (any(store /= [0, 7, 8, 1])) stop 5
  text = mirrored(text)
  if (text /= 'cba' .or. len(mirrored(text//'z')) /= 7) stop 6
  if (digits_of(1203)//'.' /= '1203.') stop 7
  bags = [filled(1), filled(3)]
  if (sum(bags(2)%items) /= 9 .or. any(bags%tag /= 5)) stop 8
  if (wide(1.5) /= (1.5, -1.5)) stop 9
  print '(a)', 'ok'
end
