! A function result is complete before it replaces the variable that the function reads.
program results_read_their_target
  implicit none
  type big
    integer :: a(50)
  end type
  type(big) :: t, ts(3)
  character(4) :: text, texts(2)
  integer :: i, m(2,2), v(2)
  t%a = [(i, i = 1, 50)]
  t = flipped()
  if (t%a(1) /= 50 .or. t%a(50) /= 1) stop 1
  ts = t
  ts = flip(ts)
  ts(2:) = flip(ts(2))
  if (any(ts%a(50) /= [50, 1, 1])) stop 2
  text = 'abcd'
  text = swapped()
  texts = ['abcd', 'efgh']
  texts = swap(texts)
  if (text /= 'cdab' .or. any(texts /= ['cdab', 'ghef'])) stop 3
  m = reshape([1, 2, 3, 4], [2, 2]); v = [1, 1]
  m = matmul(m, m)
  v = matmul(m, v)
  m(1,:) = matmul(m(:,1), m)
  if (any(v /= [22, 32]) .or. any(m(1,:) /= [149, 325])) stop 4
  print '(a)', 'ok'
contains
  type(big) function flipped()
    do i = 1, 50
      flipped%a(i) = t%a(51 - i)
    end do
  end function
  elemental type(big) function flip(x)
    type(big), intent(in) :: x
    flip%a = x%a(50:1:-1)
  end function
  character(4) function swapped()
    swapped(:2) = text(3:); swapped(3:) = text(:2)
  end function
  elemental character(4) function swap(x)
    character(4), intent(in) :: x
    swap(:2) = x(3:); swap(3:) = x(:2)
  end function
end
