! A lexer: SCAN, VERIFY, INDEX, SELECT CASE on strings, and strings of deferred length.
module lexers
  implicit none
  character(*), parameter :: letters = 'abcdefghijklmnopqrstuvwxyz_', digits = '0123456789'
  type :: lexer
    character(:), allocatable :: text
    integer :: position = 1
  end type
contains
  function next_token(source) result(token)
    type(lexer), intent(inout) :: source
    character(:), allocatable :: token
    integer :: first, length
    first = source%position + verify(source%text(source%position:), ' ') - 1
    if (scan(source%text(first:first), letters) > 0) then
      length = verify(source%text(first:), letters // digits) - 1
    else if (index(digits, source%text(first:first)) > 0) then
      length = verify(source%text(first:), digits // '.') - 1
    else if (source%text(first:first) == '"') then
      length = index(source%text(first+1:), '"') + 1
    else
      length = 1
    end if
    token = source%text(first:first+length-1)
    source%position = first + length
  end function

  subroutine count_tokens(source, keywords, characters)
    type(lexer), intent(inout) :: source
    integer, intent(inout) :: keywords, characters
    character(:), allocatable :: token, path
    source%position = 1
    path = ''
    do
      token = next_token(source)
      select case (token)
      case ('$')
        exit
      case ('if', 'then', 'else', 'end', 'while')
        keywords = keywords + 1
      case (';')
        characters = characters + len(path)
        path = ''
      case default
        path = path // '/' // token
      end select
    end do
  end subroutine
end module

program tokens
  use lexers
  implicit none
  type(lexer) :: source
  integer :: step, keywords, characters
  source%text = repeat('if (pressure_2 > 101.325) then label = "too high" else count = count + 1 end; ', 50) // '$'
  keywords = 0
  characters = 0
  do step = 1, 2000 + command_argument_count()
    call count_tokens(source, keywords, characters)
  end do
  print '(i0, 1x, i0)', keywords, characters
end program
