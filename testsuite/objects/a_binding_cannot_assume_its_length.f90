! The caller of a binding has no declaration in which to give a CHARACTER(*) result its length.
module named
  type, abstract :: thing
  contains
    procedure(naming), deferred :: name ! error: E0221
    procedure(sized), deferred :: code
  end type
  abstract interface
    character(*) function naming(self)
      import
      class(thing), intent(in) :: self
    end function
    character(3) function sized(self)
      import
      class(thing), intent(in) :: self
    end function
  end interface
end module
