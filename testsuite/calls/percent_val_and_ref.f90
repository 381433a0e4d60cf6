! %VAL passes a value, %REF an address without a length, and %LOC gives an address.
program percent
  implicit none
  real(8), external :: weigh
  integer :: table(3) = [4, 5, 6], length
  if (weigh(%val(3), %val(0.5d0), %val((1.0, 2.0)), %ref(table(2))) /= 8.5d0) stop 1
  call bump(%val(%loc(table(3))))
  if (table(3) /= 7) stop 2
  call measure(%ref('abcde'), 'xy', length)
  if (length /= 2) stop 3
  print '(a)', 'ok'
end program

real(8) function weigh(count, weight, pair, offset)
  integer, value :: count
  real(8), value :: weight
  complex, value :: pair
  integer :: offset
  weigh = count * weight + aimag(pair) + offset
end function

subroutine bump(n)
  n = n + 1
end subroutine

subroutine measure(bytes, text, length)
  integer(1) :: bytes(5)
  character(*) :: text
  length = merge(len(text), -1, bytes(5) == iachar('e'))
end subroutine
