// A binary adder: pairs of bits in, the sum's bits out, both lowest first.
// Its only memory is the start condition, which holds the carry.

%token "0" "1"
%x CARRY

%%

00            return "0";
01|10         return "1";
11            { BEGIN(CARRY); return "0"; }

<CARRY>{
  00          |
  <<EOF>>     { BEGIN(INITIAL); return "1"; }
  01|10       return "0";
  11          return "1";
}

<*>[01]       this.fail("this bit has no partner");
<*>\s+|"#"[^\r\n]*  ;
