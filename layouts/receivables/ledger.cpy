      * A record of AR.GL or ER.GL: one entry for the general ledger.
       01  GL-ENTRY.
           05  ACCOUNT              PIC X(9).
               *> The ledger account.
           05  CUST                 PIC X(10).
               *> The customer's number.
               *> @as-typed
           05  SOURCE               PIC X(8).
               *> The invoice, check or charge that it comes from.
               *> @as-typed
           05  DATE                 PIC 9(8).
               *> The register's date, which gives the period.
               *> @date YYYYMMDD
           05  TYPE                 PIC X.
               *> The kind of register.
               *> @code I sales
               *> @code C cash receipts
               *> @code R returned checks
               *> @code A credit application
               *> @code S service charges
               *> @code E rental's invoices
               *> @code P rental's depreciation
               *> @code M rental's maintenance and repairs
           05  REGISTER             PIC 9(4).
               *> The register's number.
           05  AMOUNT               PIC S9(9)V99.
               *> A debit, or if negative a credit.
