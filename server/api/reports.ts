import { z } from 'zod';
import { runReport } from '../../activities/reports/run-report.ts';
import { REPORTS } from '../../db/reports/catalog.ts';
import { requirePermission } from '../../domain/access/actor.ts';
import type { Services } from '../services.ts';
import { answerWithGrid, FORMAT_FIELD } from './grids.ts';
import { type Api, inputOf, pageSchemaOf } from './schemas.ts';

const tags = ['Reports'];
