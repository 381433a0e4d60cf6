! An expression passed or associated is a value, which later changes to its operands do not reach.
program expressions_are_values
  implicit none
  type bag
    integer, allocatable :: items(:)
  end type
  integer :: m(2,2), n
  character(4) :: text
  type(bag) :: b
  call fill; call take((m), (n), (text), (b))
  call fill; call take(transpose(transpose(m)), +n, trim(text), bag(b%items))
  call fill; call take(reshape(m, [2, 2]), int(n), text//'', merge(b, b, n > 0))
  call fill; call take(int(m), max(n, n), merge(text, text, n > 0), (b))
  call fill; call take(cshift(m, 0), transfer(n, n), transfer(text, text), (b))
  call fill; call take(+m, n*1, adjustl(text), (b))
  call fill; call take(m(:,[1, 2]), n, repeat(text, 1), (b), .true.)
  call fill
  associate (a => transpose(transpose(m)), k => +n, t => trim(text), c => (b))
    call spoil
    call take(a, k, t, c)
  end associate
  print '(a)', 'ok'
contains
  subroutine fill
    m = reshape([1, 2, 3, 4], [2, 2]); n = 5; text = 'abcd'; b%items = [6, 7]
  end subroutine
  subroutine spoil
    m = 0; n = 0; text = ''; b%items = 0
  end subroutine
  subroutine take(a, k, t, c, keep)
    integer, intent(in) :: a(:,:), k
    character(*), intent(in) :: t
    type(bag), intent(in) :: c
    logical, optional :: keep
    integer, save :: calls = 0
    calls = calls + 1
    if (.not. present(keep)) call spoil
    if (a(1,2) /= 3) stop 10 + calls
    if (k /= 5) stop 20 + calls
    if (t /= 'abcd') stop 30 + calls
    if (c%items(2) /= 7) stop 40 + calls
  end subroutine
end
