! Two reductions with one absent mask need not have one shape.
call add([1, 2], [1, 2, 3, 4, 5])
print '(a)', 'ok'
contains
  subroutine add(a, b, mask)
    integer :: a(:), b(:), total
    logical, optional :: mask(:)
    total = sum(a, mask=mask) + sum(b, mask=mask)
    if (total /= 18) stop 1
  end subroutine
end
