export { closeBooks } from './close-books.ts';
export { deliverMail } from './deliver-mail.ts';
export { deliverDueReports, deliverReport } from './deliver-report.ts';
export { importFile } from './import-file.ts';
export { routeDocument } from './route-document.ts';
export { upkeep } from './upkeep.ts';
