! Each activation of a recursive procedure has its own variables, however large.
program recursion_keeps_locals
  implicit none
  if (deep(5) /= 15 .or. spelled(3) /= '3210123') stop 1
  if (any(sorted([3, 1, 4, 1, 5, 9, 2, 6]) /= [1, 1, 2, 3, 4, 5, 6, 9])) stop 2
  print '(a)', 'ok'
contains
  recursive integer function deep(n) result(total)
    integer, intent(in) :: n
    integer :: large(100000), view(2)
    equivalence (large, view)
    large = n; total = 0
    if (n > 0) total = deep(n - 1)
    total = total + view(2)
  end function
  recursive function spelled(n) result(text)
    integer, intent(in) :: n
    character(2*n + 1) :: text
    text = '0'
    if (n > 0) write (text, '(i1,a,i1)') n, spelled(n - 1), n
  end function
  pure recursive function sorted(list) result(out)
    integer, intent(in) :: list(:)
    integer :: out(size(list))
    if (size(list) > 0) out = [sorted(pack(list(2:), list(2:) < list(1))), list(1), &
                               sorted(pack(list(2:), list(2:) >= list(1)))]
  end function
end
