\ How many chairs and tables to make.
Maximize
 profit: 5 chairs + 7 tables - 10
Subject To
 wood: 6 chairs + 4 tables <= 25
 labour: chairs + 2 tables <= 7
Generals
 chairs tables
End
